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
    Stream.of(FoldKind.values()).filter(kind -> kind != FoldKind.PIECE_SUM).forEach(Library::step);
    steps(Input.class, "lines json jsonLines");
    steps(Sinks.class, "sort sortBy sortByDesc reverse takeLast transpose last single minBy maxBy");
    steps(Sinks.class, "toSet joining stats partition countBy");
    steps(Stages.class, "flatten flattenDeep distinct distinctBy dedupAdjacent batch concat");
    steps(Stages.class, "permutations iterate");
    step(new Join());
    steps(Records.class, "keys values entries has pick omit rename mapKeys mapValues merge");
    steps(Records.class, "into shape toJson");
    steps(PathSteps.class, "select setPath updatePath removePath explode walk");
    steps(Strings.class, "split matches findAll replaceAll");
    steps(Kinds.class, "isType");
    steps(Concurrent.class, "parallel mapConcurrent mapConcurrentUnordered");
    steps(Concurrent.class, "filterConcurrent filterConcurrentUnordered");
    steps(FlowSteps.class, "attempt recover fallback retry branch loopUntil timeout once");
    steps(FlowSteps.class, "fanOut fanOutConcurrent allOf anyOf noneOf");

    functions(Core.class, "range len str min max");
    functions(Stages.class, "concat");
    functions(Records.class, "has merge");
    functions(Strings.class, "upper lower split matches findAll replaceAll");
    functions(Scalars.class, "round floor ceil sqrt toLong toDouble toDecimal");
    functions(Dates.class, "date");
    functions(Kinds.class, "truthy isType");
    for (Arithmetic operator : Arrays.asList(Arithmetic.ABS, Arithmetic.QUOT, Arithmetic.REM)) {
      FUNCTIONS.put(operator.symbol(), new NamedOperator(operator));
    }
  }

  /** What a name stands for. */
  public sealed interface Entry permits StageKind, FoldKind, Routine, NamedOperator, Join {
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

  /** {@code join}, which is made of an {@link Index} and stages that fuse. */
  public record Join() implements Entry {
    @Override
    public String text() {
      return "join";
    }

    @Override
    public List<Integer> arities() {
      return List.of(3);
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

  private static void steps(Class<?> owner, String names) {
    for (String name : names.split(" ", -1)) {
      step(new Routine(owner, name, true));
    }
  }

  private static void functions(Class<?> owner, String names) {
    for (String name : names.split(" ", -1)) {
      FUNCTIONS.put(name, new Routine(owner, name, false));
    }
  }
}
