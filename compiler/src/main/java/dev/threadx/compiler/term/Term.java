package dev.threadx.compiler.term;

import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.library.stage.Lazy;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.value.error.Site;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a tree is lowered to, for the interpreter and the emitter alike. Names are resolved, every
 * operation has its site, and all control flow is a {@link Block} or a {@link Loop}.
 */
public sealed interface Term {
  record Constant(@Nullable Object value) implements Term {}

  /** A constant that each call brings. */
  record Supplied(int index, Class<?> type) implements Term {}

  /** The site itself, for a routine that reports errors after it has returned. */
  record Here(Site site) implements Term {}

  /**
   * Evaluates the arguments from left to right, and then the operation.
   *
   * @param budget an atom, where restricted text may have to pay for the operation
   */
  record Apply(Operation operation, List<Term> args, Site site, @Nullable Term budget)
      implements Term {
    public Apply(Operation operation, List<Term> args, Site site) {
      this(operation, args, site, null);
    }

    public Apply with(List<Term> newArgs) {
      return new Apply(operation, newArgs, site, budget);
    }
  }

  /** Runs its statements in order and gives {@code result}, unless one of them leaves. */
  record Block(List<Statement> statements, Term result) implements Term {}

  /** As a value, a {@code Function}. {@code slots} is the size of the interpreter's frame. */
  record Lambda(List<Variable> parameters, Term body, int slots) implements Term {
    public Lambda with(Term newBody) {
      return new Lambda(parameters, newBody, slots);
    }
  }

  /**
   * Stages over a source, and then a fold or else a lazy result. The source, the stages' values and
   * the fold's start are atoms.
   *
   * @param locates false for the loop that a flatMap's function gives, which is part of the outer
   * @param budget an atom, where restricted text pays for the steps
   */
  record Loop(
      Term source,
      List<Stage> stages,
      @Nullable Fold fold,
      Site site,
      boolean locates,
      @Nullable Term budget)
      implements Term {
    public Loop with(List<Stage> newStages, @Nullable Fold newFold) {
      return new Loop(source, newStages, newFold, site, locates, budget);
    }

    /** Whether it is gone through just once. A lazy result may be gone through again. */
    public boolean runsOnce() {
      return fold != null || !locates;
    }

    public Loop over(Term newSource) {
      return new Loop(newSource, stages, fold, site, locates, budget);
    }

    public Loop paidBy(Term payer) {
      return new Loop(source, stages, fold, site, locates, payer);
    }

    public Lazy.Layout layout() {
      return new Lazy.Layout(
          stages.stream().map(Stage::kind).toList(),
          stages.stream().map(Stage::site).toList(),
          site,
          locates);
    }
  }

  /** Bound in one place only, and equal only to itself. */
  final class Variable implements Term {
    private final int level;
    private final int slot;

    public Variable(int level, int slot) {
      this.level = level;
      this.slot = slot;
    }

    /** One that the optimiser brings in. It has no slot, since optimised terms are only emitted. */
    public Variable() {
      this(-1, -1);
    }

    /** How many lambdas are around the one that it belongs to. */
    public int level() {
      return level;
    }

    public int slot() {
      return slot;
    }
  }

  /** A part of a {@link Block}. */
  sealed interface Statement {}

  record Bind(Variable variable, Term value) implements Statement {}

  /** Where the condition, which is a boolean, holds, the block ends with this value. */
  record Leave(Term condition, Term value) implements Statement {}

  /**
   * The argument is a {@link Lambda} if the kind takes a function. After a zip or an enumerate, the
   * optimiser gives that two parameters in place of the pair.
   *
   * @param name the steps that it was written as, or nothing
   */
  record Stage(StageKind kind, Term argument, Site site, String name) {
    public Lambda function() {
      return (Lambda) argument;
    }

    public Stage with(Term newArgument) {
      return new Stage(kind, newArgument, site, name);
    }
  }

  /**
   * Every fold has this one shape. One that ends early does so by a stage before it.
   *
   * @param step from the total and an element to the next total
   * @param finish from the total and the count of elements to the result
   * @param branches of {@link FoldKind#SEVERAL}: loops that each get every element in place of
   *     their sources'. The result is an array of theirs.
   */
  record Fold(
      FoldKind kind, String name, Term start, Lambda step, Lambda finish, List<Loop> branches) {
    public Fold(FoldKind kind, String name, Term start, Lambda step, Lambda finish) {
      this(kind, name, start, step, finish, List.of());
    }
  }
}
