package dev.threadx;

import dev.threadx.tree.Node;
import java.util.List;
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

  /** Keeps the elements for which the condition holds. */
  public static <T> Expr<Iterable<Object>> filter(Function<T, ?> condition) {
    return stepWith("filter", condition);
  }

  /** Replaces each element by the elements of the sequence that the function gives. */
  public static <T> Expr<Iterable<Object>> flatMap(Function<T, ?> f) {
    return stepWith("flatMap", f);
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

  /** Runs an action on each element as it passes. */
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
    return quantifier("any", condition);
  }

  /** Whether the condition holds for every element. It stops at the first that fails. */
  public static <T> Condition all(Function<T, ?> condition) {
    return quantifier("all", condition);
  }

  /** Whether the condition holds for no element. It stops at the first. */
  public static <T> Condition none(Function<T, ?> condition) {
    return quantifier("none", condition);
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
    return step("collect", collector);
  }

  /** Runs an action on each element, and gives null. */
  public static <T> Expr<@Nullable Void> forEach(Consumer<T> action) {
    return stepWith("forEach", action);
  }

  /** Evaluates an expression on each element, and gives null. */
  public static Expr<@Nullable Void> forEach(Expr<?> action) {
    return stepWith("forEach", action);
  }

  // Functions

  /** The whole numbers from 0 up to {@code end}, without it; or spread bounds. */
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

  /** The lines of a path, file, reader, input stream or string, read as they are needed. */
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

  private static <R extends @Nullable Object> Expr<R> step(String name, @Nullable Object... args) {
    Operands operands = new Operands();
    return operands.expr(new Node.Step(name, operands.values(args)));
  }

  private static <R extends @Nullable Object> Expr<R> stepWith(String name, Object function) {
    Operands operands = new Operands();
    return operands.expr(new Node.Step(name, List.of(operands.step(function))));
  }

  private static Condition quantifier(String name, Object condition) {
    Operands operands = new Operands();
    return operands.condition(new Node.Step(name, List.of(operands.step(condition))));
  }

  private static <R> Expr<R> function(String name, @Nullable Object... args) {
    Operands operands = new Operands();
    return operands.expr(new Node.Call(name, operands.values(args)));
  }
}
