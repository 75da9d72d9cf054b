package dev.threadx.compiler.library.contract;

import dev.threadx.compiler.value.operator.Arithmetic;
import java.util.List;

/** What a name stands for. */
public sealed interface Entry
    permits StageKind,
        FoldKind,
        Composite,
        Matching,
        Routine,
        Entry.NamedOperator,
        Entry.Shorthand,
        Entry.Now {
  String text();

  /** The numbers of arguments that it can be written with, in rising order. */
  List<Integer> arities();

  /** Whether it takes any number more. */
  default boolean isVariadic() {
    return false;
  }

  default boolean accepts(int count) {
    return isVariadic() ? count >= arities().get(0) : arities().contains(count);
  }

  /** Whether the written argument at this index has an {@code x} of its own. */
  default boolean isFunction(int arity, int index) {
    return false;
  }

  /** A phrase for when it is written with another number. */
  default String describeArities() {
    List<Integer> all = arities();
    int most = all.get(all.size() - 1);
    return "takes "
        + (all.size() > 1 ? all.get(0) + " to " : "")
        + (most == 0 ? "no" : most)
        + (most == 1 ? " argument" : " arguments")
        + (isVariadic() ? " or more" : "");
  }

  /** An operator that is written as a function. */
  record NamedOperator(Arithmetic operator) implements Entry {
    @Override
    public String text() {
      return operator.symbol();
    }

    @Override
    public List<Integer> arities() {
      return List.of(operator.arity());
    }
  }

  /** A stage and a fold under one name. Its argument is the stage's function. */
  record Shorthand(String text, StageKind stage, FoldKind fold) implements Entry {
    @Override
    public List<Integer> arities() {
      return List.of(1);
    }

    @Override
    public boolean isFunction(int arity, int index) {
      return true;
    }
  }

  /**
   * {@code now}, which has one value in an evaluation. Its argument, if it has one, is the clock.
   */
  record Now() implements Entry {
    @Override
    public String text() {
      return "now";
    }

    @Override
    public List<Integer> arities() {
      return List.of(0, 1);
    }
  }
}
