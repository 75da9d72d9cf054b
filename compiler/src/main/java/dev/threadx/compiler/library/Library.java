package dev.threadx.compiler.library;

import dev.threadx.compiler.value.Arithmetic;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The table of names. To add one, write a method as {@link Routine} describes, enter it here, and
 * give it a builder in the api.
 */
public final class Library {
  private static final Map<String, Entry> STEPS = new HashMap<>();
  private static final Map<String, Entry> FUNCTIONS = new HashMap<>();

  static {
    Stream.of(StageKind.values()).filter(StageKind::isNamed).forEach(Library::step);
    Stream.of(FoldKind.values()).forEach(Library::step);
    for (String name : List.of("lines", "json", "jsonLines")) {
      step(new Routine(Input.class, name, true));
    }
    for (String name : List.of("range", "len", "str", "min", "max")) {
      FUNCTIONS.put(name, new Routine(Core.class, name, false));
    }
    for (Arithmetic operator : Arrays.asList(Arithmetic.ABS, Arithmetic.QUOT, Arithmetic.REM)) {
      FUNCTIONS.put(operator.symbol(), new NamedOperator(operator));
    }
  }

  /** What a name stands for. */
  public sealed interface Entry permits StageKind, FoldKind, Routine, NamedOperator {
    String text();

    /** The numbers of arguments that it can be written with, in rising order. */
    List<Integer> arities();

    /** A phrase for when it is written with another number. */
    default String describeArities() {
      List<Integer> all = arities();
      int most = all.get(all.size() - 1);
      return "takes "
          + (all.size() > 1 ? all.get(0) + " to " : "")
          + (most == 0 ? "no" : most)
          + (most == 1 ? " argument" : " arguments");
    }
  }

  /** An operator that is written as a function. */
  public record NamedOperator(Arithmetic operator) implements Entry {
    @Override
    public String text() {
      return operator.symbol();
    }

    @Override
    public List<Integer> arities() {
      return List.of(operator.arity());
    }
  }

  private Library() {}

  public static @Nullable Entry step(String name) {
    return STEPS.get(name);
  }

  private static void step(Entry entry) {
    STEPS.put(entry.text(), entry);
  }

  public static @Nullable Entry function(String name) {
    return FUNCTIONS.get(name);
  }

  public static Set<String> names() {
    Set<String> names = new TreeSet<>(STEPS.keySet());
    names.addAll(FUNCTIONS.keySet());
    return names;
  }
}
