package dev.threadx;

import static dev.threadx.Builders.asCondition;
import static dev.threadx.Builders.asStep;
import static dev.threadx.Builders.function;
import static dev.threadx.Builders.step;
import static dev.threadx.Builders.stepWith;

import dev.threadx.tree.Node;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/**
 * The library, under the names that text uses. Import it statically, with {@link Threadx}.
 *
 * <p>A step works on {@code x}, and in its function {@code x} is the element. A sequence is an
 * {@code Iterable}, {@code Iterator}, {@code Stream} or array. Stages are lazy, and fuse with the
 * fold after them into one loop.
 */
public final class Steps {
  private Steps() {}

  // Stages

  /** Replaces each element by the function's value. */
  public static <T> Expr<Iterable<Object>> map(Function<T, ?> f) {
    return stepWith("map", f);
  }

  /** The same, with the type of the new elements kept. */
  public static <T, V extends @Nullable Object> TypedExpr<Object, Iterable<V>> map(
      TypedExpr<T, V> f) {
    return new TypedExpr<>(stepWith("map", f));
  }

  /** Keeps the elements for which the condition holds. */
  public static <T> Expr<Iterable<Object>> filter(Function<T, ?> condition) {
    return stepWith("filter", condition);
  }

  /** The same, with the type of the elements kept. */
  public static <T> TypedExpr<Object, Iterable<T>> filter(TypedCondition<T> condition) {
    return new TypedExpr<>(stepWith("filter", condition));
  }

  /** Replaces each element by the elements of the sequence that the function gives. */
  public static <T> Expr<Iterable<Object>> flatMap(Function<T, ?> f) {
    return stepWith("flatMap", f);
  }

  /** The same, with the type of the new elements kept. */
  public static <T, V extends @Nullable Object> TypedExpr<Object, Iterable<V>> flatMap(
      TypedExpr<T, ? extends Iterable<V>> f) {
    return new TypedExpr<>(stepWith("flatMap", f));
  }

  /** The first {@code count} elements. It pulls none past them. */
  public static Expr<Iterable<Object>> take(Object count) {
    return step("take", count);
  }

  /** All but the first {@code count} elements. */
  public static Expr<Iterable<Object>> skip(Object count) {
    return step("skip", count);
  }

  /** The elements before the first for which the condition fails. */
  public static <T> Expr<Iterable<Object>> takeWhile(Function<T, ?> condition) {
    return stepWith("takeWhile", condition);
  }

  /** The elements from the first for which the condition fails. */
  public static <T> Expr<Iterable<Object>> skipWhile(Function<T, ?> condition) {
    return stepWith("skipWhile", condition);
  }

  /** Runs an action on each element as it passes. For an async one, see {@link #forEach}. */
  public static <T> Expr<Iterable<Object>> tap(Consumer<T> action) {
    return stepWith("tap", action);
  }

  /** Evaluates an expression on each element as it passes. */
  public static Expr<Iterable<Object>> tap(Expr<?> action) {
    return stepWith("tap", action);
  }

  /** Pairs each element with one of another sequence, until the shorter ends. */
  public static Expr<Iterable<List<Object>>> zip(Object other) {
    return step("zip", other);
  }

  /** Gives {@code [index, element]} for each element, counting from 0. */
  public static Expr<Iterable<List<Object>>> enumerate() {
    return step("enumerate");
  }

  // Folds

  /** A {@code Long} over whole numbers, and 0 for none. Doubles are added from left to right. */
  public static Expr<Number> sum() {
    return step("sum");
  }

  /** How many elements there are. */
  public static Expr<Long> count() {
    return step("count");
  }

  /** The least element. For none it is an error, unless {@code orElse} follows. */
  public static <T> Expr<T> min() {
    return step("min");
  }

  /** The lesser of two values, unchanged; the first if they are equal. */
  public static Expr<Object> min(Object a, Object b) {
    return function("min", a, b);
  }

  /** The greatest element. For none it is an error, unless {@code orElse} follows. */
  public static <T> Expr<T> max() {
    return step("max");
  }

  /** The greater of two values, unchanged; the first if they are equal. */
  public static Expr<Object> max(Object a, Object b) {
    return function("max", a, b);
  }

  /** The sum over the count. For no elements it is an error, unless {@code orElse} follows. */
  public static Expr<Number> mean() {
    return step("mean");
  }

  /** Whether the condition holds for some element. It stops at the first. */
  public static <T> Condition any(Function<T, ?> condition) {
    return asCondition(stepWith("any", condition));
  }

  /** Whether the condition holds for every element. It stops at the first that fails. */
  public static <T> Condition all(Function<T, ?> condition) {
    return asCondition(stepWith("all", condition));
  }

  /** Whether the condition holds for no element. It stops at the first. */
  public static <T> Condition none(Function<T, ?> condition) {
    return asCondition(stepWith("none", condition));
  }

  /** The first element. For none it is an error, unless {@code orElse} follows. */
  public static <T> Expr<T> first() {
    return step("first");
  }

  /**
   * Folds from the left. In {@code f}, {@code x} is the result so far and {@code y} the element.
   */
  public static Expr<Object> reduce(@Nullable Object start, Expr<?> f) {
    return step("reduce", start, f);
  }

  /** Folds from the left with a lambda, which takes the result so far and the element. */
  public static <R, T> Expr<R> reduce(R start, BiFunction<R, T, R> f) {
    return step("reduce", start, Threadx.val(f).invoke(Threadx.x, Threadx.y));
  }

  /** A new list of the elements. */
  public static <T> Expr<List<T>> toList() {
    return step("toList");
  }

  /** Folds with a collector of {@code java.util.stream}. */
  public static <R> Expr<R> collect(Collector<?, ?, R> collector) {
    return step("collect", collector);
  }

  /** Folds with the collector that an expression gives, such as a parameter. */
  public static Expr<Object> collect(Expr<?> collector) {
    if (collector.tree() instanceof Node.Step step) {
      throw new TypeException(
          step.name()
              + " is a step, and no Collector. Write it without collect, or use that of Collectors");
    }
    return step("collect", collector);
  }

  /**
   * Runs an action on each element, and gives null. A {@code Consumer} has no result, so to wait
   * for an async call, pass {@code pipe(function)}.
   */
  public static <T> Expr<@Nullable Void> forEach(Consumer<T> action) {
    return stepWith("forEach", action);
  }

  /** Evaluates an expression on each element, and gives null. */
  public static Expr<@Nullable Void> forEach(Expr<?> action) {
    return stepWith("forEach", action);
  }

  // Stages over sequences

  /** Replaces each element that is a sequence by its elements. */
  public static Expr<Iterable<Object>> flatten() {
    return step("flatten");
  }

  /** As {@link #flatten}, to any depth. */
  public static Expr<Iterable<Object>> flattenDeep() {
    return step("flattenDeep");
  }

  /** The first of the elements that are {@code ==}. */
  public static Expr<Iterable<Object>> distinct() {
    return step("distinct");
  }

  /** The first element with each key. */
  public static <T> Expr<Iterable<Object>> distinctBy(Function<T, ?> key) {
    return stepWith("distinctBy", key);
  }

  /** Drops each element that is {@code ==} to the one before it. */
  public static Expr<Iterable<Object>> dedupAdjacent() {
    return step("dedupAdjacent");
  }

  /** Lists of {@code size} elements. The last may be shorter. */
  public static Expr<Iterable<List<Object>>> batch(Object size) {
    return step("batch", size);
  }

  /** The elements, and then those of another sequence. */
  public static Expr<Iterable<Object>> concat(Object other) {
    return step("concat", other);
  }

  /** The elements of each of these sequences in turn. It does not use {@code x} unless they do. */
  public static Expr<Iterable<Object>> concat(Object first, Object second, Object... more) {
    return function("concat", Builders.join(first, second, more));
  }

  /**
   * The endless sequence of the value, the step's result for it, the result for that, and so on.
   */
  public static <T> Expr<Iterable<Object>> iterate(Function<T, ?> step) {
    return stepWith("iterate", step);
  }

  /** Every order of the elements, each as a list. */
  public static Expr<Iterable<List<Object>>> permutations() {
    return step("permutations");
  }

  /** Every arrangement of {@code length} of the elements. */
  public static Expr<Iterable<List<Object>>> permutations(Object length) {
    return step("permutations", length);
  }

  /**
   * A hash join: {@code [element, match]} for each element of {@code other} whose key is {@code
   * ==}.
   */
  public static <T, U> Expr<Iterable<List<Object>>> join(
      Object other, Function<T, ?> key, Function<U, ?> otherKey) {
    return step("join", other, asStep(key), asStep(otherKey));
  }

  /** As {@link #join}, but an element with no match gives {@code [element, null]}. */
  public static <T, U> Expr<Iterable<List<Object>>> leftJoin(
      Object other, Function<T, ?> key, Function<U, ?> otherKey) {
    return step("leftJoin", other, asStep(key), asStep(otherKey));
  }

  /** The elements that another sequence lacks. Those that repeat are all kept. */
  public static Expr<Iterable<Object>> except(Object other) {
    return step("except", other);
  }

  /** The elements that another sequence has too. Those that repeat are all kept. */
  public static Expr<Iterable<Object>> intersect(Object other) {
    return step("intersect", other);
  }

  /** The elements that are not null. An {@code Optional} gives what it holds. */
  public static Expr<Iterable<Object>> nonNull() {
    return step("nonNull");
  }

  /** Each result of {@link #reduce(Object, Expr)} on the way, without the start. */
  public static Expr<Iterable<Object>> scan(@Nullable Object start, Expr<?> f) {
    return step("scan", start, f);
  }

  /** The same with a lambda, which takes the result so far and the element. */
  public static <R, T> Expr<Iterable<R>> scan(R start, BiFunction<R, T, R> f) {
    return step("scan", start, Threadx.val(f).invoke(Threadx.x, Threadx.y));
  }

  /** Each run of {@code size} neighbours, as a list. Fewer elements give none. */
  public static Expr<Iterable<List<Object>>> window(Object size) {
    return step("window", size);
  }

  // Folds over sequences

  /** {@code map(f)}, and then {@code sum}. */
  public static <T> Expr<Number> sumBy(Function<T, ?> f) {
    return stepWith("sumBy", f);
  }

  /** {@code map(f)}, and then {@code mean}. */
  public static <T> Expr<Number> meanBy(Function<T, ?> f) {
    return stepWith("meanBy", f);
  }

  /** For how many elements the condition holds. */
  public static <T> Expr<Long> countIf(Function<T, ?> condition) {
    return stepWith("countIf", condition);
  }

  /** {@code percentile(50)}. */
  public static Expr<Number> median() {
    return step("median");
  }

  /**
   * A percentile from 0 to 100, on the straight line between the two nearest elements. For none it
   * is an error, unless {@code orElse} follows.
   */
  public static Expr<Number> percentile(Object percent) {
    return step("percentile", percent);
  }

  /**
   * The standard deviation of a sample. For fewer than two it is an error, unless {@code orElse}
   * follows.
   */
  public static Expr<Double> stddev() {
    return step("stddev");
  }

  /**
   * A map from each element's key to its value. A key that comes twice is an error. Each argument
   * is an expression, a {@code Function} object or the name of a field. They are declared as
   * objects so that {@code Collectors.toMap} stays the choice where that is imported too.
   */
  public static Expr<Map<Object, Object>> toMap(Object key, Object value) {
    return step(
        "toMap",
        key instanceof Function<?, ?> ? asStep(key) : key,
        value instanceof Function<?, ?> ? asStep(value) : value);
  }

  /** A map of pairs of a key and a value. A key that comes twice is an error. */
  public static Expr<Map<Object, Object>> fromEntries() {
    return step("fromEntries");
  }

  /** A sorted list. Sorts are stable, and put nulls last. */
  public static <T> Expr<List<T>> sort() {
    return step("sort");
  }

  /** A list sorted by a key, which may be a list of several. */
  public static <T> Expr<List<T>> sortBy(Function<? super T, ?> key) {
    return stepWith("sortBy", key);
  }

  /** As {@link #sortBy}, with the greatest first. Nulls still come last. */
  public static <T> Expr<List<T>> sortByDesc(Function<? super T, ?> key) {
    return stepWith("sortByDesc", key);
  }

  /** A list of the elements, with the last first. */
  public static <T> Expr<List<T>> reverse() {
    return step("reverse");
  }

  /** A list of the last {@code count} elements. It keeps no more than those. */
  public static <T> Expr<List<T>> takeLast(Object count) {
    return step("takeLast", count);
  }

  /** The columns of some rows, which must all be of one length. */
  public static Expr<List<List<Object>>> transpose() {
    return step("transpose");
  }

  /** The last element. For none it is an error, unless {@code orElse} follows. */
  public static <T> Expr<T> last() {
    return step("last");
  }

  /** The only element. A second is an error; so is none, unless {@code orElse} follows. */
  public static <T> Expr<T> single() {
    return step("single");
  }

  /** The element that {@link #sortBy} would put first. */
  public static <T> Expr<T> minBy(Function<? super T, ?> key) {
    return stepWith("minBy", key);
  }

  /** The element that {@link #sortByDesc} would put first. */
  public static <T> Expr<T> maxBy(Function<? super T, ?> key) {
    return stepWith("maxBy", key);
  }

  /** A new set of the {@link #distinct} elements, in order. */
  public static <T> Expr<Set<T>> toSet() {
    return step("toSet");
  }

  /** The elements, each as by {@link #str()}, in one string. */
  public static Expr<String> joining() {
    return step("joining");
  }

  /** As {@link #joining()}, with a separator between the elements. */
  public static Expr<String> joining(Object separator) {
    return step("joining", separator);
  }

  /** A map of count, sum, mean, min and max. For no elements, the last three are null. */
  public static Expr<Map<String, Object>> stats() {
    return step("stats");
  }

  /** Two lists: the elements for which the condition holds, and the others. */
  public static <T> Expr<List<List<T>>> partition(Function<? super T, ?> condition) {
    return stepWith("partition", condition);
  }

  /** A map from each key to the list of its elements, in first-seen order. */
  public static <T, K> Expr<Map<K, List<T>>> groupBy(Function<? super T, ? extends K> key) {
    return stepWith("groupBy", key);
  }

  /** A map from each key to the step's result for its elements. Folds keep no elements. */
  public static <T, K, U, R extends @Nullable Object> Expr<Map<K, R>> groupBy(
      Function<T, ? extends K> key, Function<U, R> step) {
    return step("groupBy", asStep(key), asStep(step));
  }

  /** A map from each key to how many elements have it, in first-seen order. */
  public static <T, K> Expr<Map<K, Long>> countBy(Function<T, ? extends K> key) {
    return stepWith("countBy", key);
  }

  // Several threads

  /**
   * Runs the stages around it, and the fold after them, on pieces of the input in the common pool.
   */
  public static Expr<Iterable<Object>> parallel() {
    return step("parallel");
  }

  /** As {@link #parallel()}, on an {@code Executor} or on the one that an expression gives. */
  public static Expr<Iterable<Object>> parallel(Object executor) {
    return step("parallel", executor);
  }

  /** As {@link #map}, for slow calls: up to {@code most} are made at once. Order is kept. */
  public static <T> Expr<Iterable<Object>> mapConcurrent(Object most, Function<T, ?> f) {
    return step("mapConcurrent", most, asStep(f));
  }

  /** As {@link #mapConcurrent}, but each result comes as soon as it is there. */
  public static <T> Expr<Iterable<Object>> mapConcurrentUnordered(Object most, Function<T, ?> f) {
    return step("mapConcurrentUnordered", most, asStep(f));
  }

  /** As {@link #filter}, for slow calls: up to {@code most} are made at once. Order is kept. */
  public static <T> Expr<Iterable<Object>> filterConcurrent(Object most, Function<T, ?> condition) {
    return step("filterConcurrent", most, asStep(condition));
  }

  /** As {@link #filterConcurrent}, but each element comes as soon as it has passed. */
  public static <T> Expr<Iterable<Object>> filterConcurrentUnordered(
      Object most, Function<T, ?> condition) {
    return step("filterConcurrentUnordered", most, asStep(condition));
  }

  // Functions

  /**
   * The whole numbers from 0 up to {@code end}, without it. {@code range(spread(x))} takes all its
   * bounds from a list.
   */
  public static Expr<Iterable<Number>> range(Object end) {
    return function("range", end);
  }

  /** The whole numbers from {@code start} up to {@code end}, without it. */
  public static Expr<Iterable<Number>> range(Object start, Object end) {
    return function("range", start, end);
  }

  /** Every {@code step}th whole number from {@code start} towards {@code end}, without it. */
  public static Expr<Iterable<Number>> range(Object start, Object end, Object step) {
    return function("range", start, end, step);
  }

  /** {@code len(x)}. */
  public static Expr<Integer> len() {
    return len(Threadx.x);
  }

  /** The length of a string, map or sequence. */
  public static Expr<Integer> len(Object value) {
    return function("len", value);
  }

  /** {@code str(x)}. */
  public static Expr<String> str() {
    return str(Threadx.x);
  }

  /** The value as text. Arrays and lazy results are written as lists. */
  public static Expr<String> str(@Nullable Object value) {
    return function("str", value);
  }

  /** {@code abs(x)}. */
  public static Expr<Number> abs() {
    return abs(Threadx.x);
  }

  /** The absolute value. */
  public static Expr<Number> abs(Object value) {
    return function("abs", value);
  }

  /** Division that rounds towards zero, as Java's does on whole numbers. */
  public static Expr<Number> quot(Object a, Object b) {
    return function("quot", a, b);
  }

  /** The remainder with the sign of {@code a}, as Java's {@code %} gives it. */
  public static Expr<Number> rem(Object a, Object b) {
    return function("rem", a, b);
  }

  // Input

  /**
   * The lines of a path, file, reader, input stream, string or {@link dev.threadx.spi.Source}, read
   * as they are needed.
   */
  public static Expr<Iterable<String>> lines() {
    return step("lines");
  }

  /** Parses a string as JSON, into maps, lists and scalars. */
  public static Expr<Object> json() {
    return step("json");
  }

  /** The JSON value on each line of what {@link #lines} reads. Blank lines are passed over. */
  public static Expr<Iterable<Object>> jsonLines() {
    return step("jsonLines");
  }

  /**
   * As {@link #json()}, with options. {@code Map.of("exact", true)} reads fractions as {@code
   * BigDecimal}; the library's page lists the others.
   */
  public static Expr<Object> json(Map<String, ?> options) {
    return step("json", Map.copyOf(options));
  }

  /** As {@link #jsonLines()}, with the options of {@link #json(Map)}. */
  public static Expr<Iterable<Object>> jsonLines(Map<String, ?> options) {
    return step("jsonLines", Map.copyOf(options));
  }

  /**
   * The rows of the CSV or TSV that {@link #lines} would read, as maps from the header's names. The
   * first lines show the delimiter and the header. A cell is converted only when it is read.
   */
  public static Expr<Iterable<Object>> csv() {
    return step("csv");
  }

  /** As {@link #csv()}, with options such as {@code Map.of("delimiter", ";")}. */
  public static Expr<Iterable<Object>> csv(Map<String, ?> options) {
    return step("csv", Map.copyOf(options));
  }
}
