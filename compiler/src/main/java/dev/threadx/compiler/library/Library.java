package dev.threadx.compiler.library;

import dev.threadx.compiler.library.contract.Composite;
import dev.threadx.compiler.library.contract.Entry;
import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.Matching;
import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.library.csv.Csv;
import dev.threadx.compiler.library.flow.Concurrent;
import dev.threadx.compiler.library.flow.FlowSteps;
import dev.threadx.compiler.library.flow.ResultSteps;
import dev.threadx.compiler.library.fold.Sinks;
import dev.threadx.compiler.library.io.Input;
import dev.threadx.compiler.library.record.PathSteps;
import dev.threadx.compiler.library.record.Records;
import dev.threadx.compiler.library.scalar.Amounts;
import dev.threadx.compiler.library.scalar.Core;
import dev.threadx.compiler.library.scalar.Dates;
import dev.threadx.compiler.library.scalar.Formats;
import dev.threadx.compiler.library.scalar.Kinds;
import dev.threadx.compiler.library.scalar.Scalars;
import dev.threadx.compiler.library.scalar.Strings;
import dev.threadx.compiler.library.sort.Orders;
import dev.threadx.compiler.library.stage.Stages;
import dev.threadx.compiler.value.operator.Arithmetic;
import dev.threadx.tree.Node;
import java.math.RoundingMode;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    Stream.of(FoldKind.values()).filter(kind -> !kind.text().isEmpty()).forEach(Library::step);
    steps(Input.class, "lines json jsonLines");
    steps(Csv.class, "csv");
    steps(Sinks.class, "sort sortBy sortByDesc reverse takeLast transpose last single minBy maxBy");
    steps(Sinks.class, "toSet joining stats partition countBy");
    steps(Stages.class, "flattenDeep batch concat");
    steps(Stages.class, "permutations iterate");
    Stream.of(Composite.values()).forEach(Library::step);
    Stream.of(Matching.values()).forEach(Library::step);
    step(new Entry.Shorthand("sumBy", StageKind.MAP, FoldKind.SUM));
    step(new Entry.Shorthand("meanBy", StageKind.MAP, FoldKind.MEAN));
    step(new Entry.Shorthand("countIf", StageKind.FILTER, FoldKind.COUNT));
    steps(Sinks.class, "median percentile stddev toMap fromEntries");
    steps(ResultSteps.class, "peek mapOk mapErr andThen");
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
    functions(Strings.class, "search");
    functions(Scalars.class, "log log10 exp");
    functions(Dates.class, "date time duration inZone");
    functions(Formats.class, "format");
    functions(Kinds.class, "truthy isType typeOf");
    functions(Core.class, "fail");
    functions(Amounts.class, "amount");
    functions(Orders.class, "compare compareDesc");
    FUNCTIONS.put("now", new Entry.Now());
    for (Arithmetic operator : Arrays.asList(Arithmetic.ABS, Arithmetic.QUOT, Arithmetic.REM)) {
      FUNCTIONS.put(operator.symbol(), new Entry.NamedOperator(operator));
    }
  }

  /** The enums whose constants any text may name. */
  public static final List<Class<?>> OPEN_ENUMS = List.of(RoundingMode.class, ChronoUnit.class);

  /** The step that asks for pieces. */
  public static final Entry PARALLEL = Objects.requireNonNull(STEPS.get("parallel"));

  /** The names of the first release. Text that was stored since may use any other for a value. */
  private static final Set<String> FIRST =
      Set.of(
          """
    abs all allOf any anyOf attempt batch branch ceil collect concat count countBy date
    dedupAdjacent distinct distinctBy entries enumerate explode fallback fanOut
    fanOutConcurrent filter filterConcurrent filterConcurrentUnordered findAll first flatMap
    flatten flattenDeep floor forEach groupBy has into isType iterate join joining json
    jsonLines keys last len lines loopUntil lower map mapConcurrent mapConcurrentUnordered
    mapKeys mapValues matches max maxBy mean merge min minBy none noneOf omit once parallel
    partition permutations pick quot range recover reduce rem removePath rename replaceAll
    retry reverse round select setPath shape single skip skipWhile sort sortBy sortByDesc
    split sqrt stats str sum take takeLast takeWhile tap timeout toDecimal toDouble toJson
    toList toLong toSet transpose truthy updatePath upper values walk zip
    """
              .strip()
              .split("\\s+", -1));

  private Library() {}

  /** The map of a step of {@link Matching}, if that is written in place; and otherwise null. */
  public static Node.@Nullable MapOf rulesIn(Node node) {
    return node instanceof Node.Step step
            && step.args().size() == 1
            && step.args().get(0) instanceof Node.MapOf rules
            && step(step.name()) instanceof Matching
        ? rules
        : null;
  }

  public static boolean cameLater(String name) {
    return !FIRST.contains(name);
  }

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
