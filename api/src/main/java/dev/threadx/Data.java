package dev.threadx;

import static dev.threadx.Builders.asCondition;
import static dev.threadx.Builders.asStep;
import static dev.threadx.Builders.function;
import static dev.threadx.Builders.step;
import static dev.threadx.Builders.stepWith;

import dev.threadx.tree.Node;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The library for records, paths, text, numbers and dates, under the names that text uses. Import
 * it statically.
 *
 * <p>A record is a map, a Java record or a bean. No step changes one: each gives a new map. A path
 * is text such as {@code a.b[0]} or {@code items[*].price}, or a list of keys.
 */
public final class Data {
  private Data() {}

  // Records

  /** The keys of a map, or the properties of a record or bean, as a list. */
  public static Expr<List<Object>> keys() {
    return step("keys");
  }

  /** Its values, as a list. */
  public static Expr<List<Object>> values() {
    return step("values");
  }

  /** {@code [key, value]} for each of its entries. */
  public static Expr<List<List<Object>>> entries() {
    return step("entries");
  }

  /** Whether it has the key, even with null as its value. */
  public static Condition has(@Nullable Object key) {
    return asCondition(step("has", key));
  }

  /** Whether a record has the key. */
  public static Condition has(Object record, @Nullable Object key) {
    return asCondition(function("has", record, key));
  }

  /** Only these keys, in this order. One that is absent is left out. */
  public static Expr<Map<Object, Object>> pick(Object key, Object... more) {
    return step("pick", Builders.join(key, more));
  }

  /** All but these keys. Here and in {@link #pick}, a sequence stands for its elements. */
  public static Expr<Map<Object, Object>> omit(Object key, Object... more) {
    return step("omit", Builders.join(key, more));
  }

  /** Gives a key another name, in the same place. A name that is taken is an error. */
  public static Expr<Map<Object, Object>> rename(Object from, Object to) {
    return step("rename", from, to);
  }

  /** Renames several keys at once, by a map from old names to new. */
  public static Expr<Map<Object, Object>> rename(Object names) {
    return step("rename", names);
  }

  /** Replaces each key by the function's value. Two keys that become one are an error. */
  public static <T> Expr<Map<Object, Object>> mapKeys(Function<T, ?> f) {
    return stepWith("mapKeys", f);
  }

  /** Replaces each value by the function's. */
  public static <T> Expr<Map<Object, Object>> mapValues(Function<T, ?> f) {
    return stepWith("mapValues", f);
  }

  /** Adds another record's entries, which win over its own. */
  public static Expr<Map<Object, Object>> merge(Object other) {
    return step("merge", other);
  }

  /** The entries of all these records; later ones win. It does not use {@code x} unless they do. */
  public static Expr<Map<Object, Object>> merge(Object first, Object second, Object... more) {
    return function("merge", Builders.join(first, second, more));
  }

  /**
   * Builds a Java record from a map, through nested records and lists. An error names the field
   * that does not fit.
   */
  public static <T> Expr<T> into(Class<T> type) {
    return new Operands().expr(new Node.Step("into", List.of(new Node.Type(type))));
  }

  /**
   * Sums up the structure of unknown data: its keys and types, and which are nullable or optional.
   */
  public static Expr<Map<String, Object>> shape() {
    return step("shape");
  }

  /** The value as compact JSON, which {@link Steps#json} reads back. */
  public static Expr<String> toJson() {
    return step("toJson");
  }

  // Paths

  /** The value at a path, or null. With {@code *} in the path, a list of all the values found. */
  public static Expr<Object> select(Object path) {
    return step("select", path);
  }

  /** A copy with the value at a path. Maps that are absent on the way are made. */
  public static Expr<Object> setPath(Object path, @Nullable Object value) {
    return step("setPath", path, value);
  }

  /** A copy with what is at a path replaced by the function's value. What is absent stays so. */
  public static <T> Expr<Object> updatePath(Object path, Function<T, ?> f) {
    return step("updatePath", path, asStep(f));
  }

  /** A copy without what is at a path. */
  public static Expr<Object> removePath(Object path) {
    return step("removePath", path);
  }

  /** For a row, or for each of a sequence, a copy for each element of the list at a path. */
  public static Expr<Iterable<Object>> explode(Object path) {
    return step("explode", path);
  }

  /** Applies the function to every value at every depth, from the inside out. */
  public static <T> Expr<Object> walk(Function<T, ?> f) {
    return stepWith("walk", f);
  }

  // Text

  /** {@code upper(x)}. */
  public static Expr<String> upper() {
    return upper(Threadx.x);
  }

  /** In upper case, whatever the locale. */
  public static Expr<String> upper(@Nullable Object value) {
    return function("upper", value);
  }

  /** {@code lower(x)}. */
  public static Expr<String> lower() {
    return lower(Threadx.x);
  }

  /** In lower case, whatever the locale. */
  public static Expr<String> lower(@Nullable Object value) {
    return function("lower", value);
  }

  /** The parts between a plain separator, empty ones too. */
  public static Expr<List<String>> split(Object separator) {
    return step("split", separator);
  }

  /** As {@link #split(Object)}, on a given value. */
  public static Expr<List<String>> split(@Nullable Object value, Object separator) {
    return function("split", value, separator);
  }

  /** Whether the whole string matches a regular expression of RE2. */
  public static Condition matches(Object regex) {
    return asCondition(step("matches", regex));
  }

  /** As {@link #matches(Object)}, on a given value. */
  public static Condition matches(@Nullable Object value, Object regex) {
    return asCondition(function("matches", value, regex));
  }

  /** Each match in the string. */
  public static Expr<List<String>> findAll(Object regex) {
    return step("findAll", regex);
  }

  /** As {@link #findAll(Object)}, on a given value. */
  public static Expr<List<String>> findAll(@Nullable Object value, Object regex) {
    return function("findAll", value, regex);
  }

  /**
   * Replaces each match. In the replacement, {@code $1} is the first group, and <code>${name}
   * </code> a named one.
   */
  public static Expr<String> replaceAll(Object regex, Object replacement) {
    return step("replaceAll", regex, replacement);
  }

  /** As {@link #replaceAll(Object, Object)}, on a given value. */
  public static Expr<String> replaceAll(@Nullable Object value, Object regex, Object replacement) {
    return function("replaceAll", value, regex, replacement);
  }

  /** The first match and then its groups; or null if there is none. */
  public static Expr<List<String>> search(Object regex) {
    return search(Threadx.x, regex);
  }

  /** As {@link #search(Object)}, on a given value. */
  public static Expr<List<String>> search(@Nullable Object value, Object regex) {
    return function("search", value, regex);
  }

  /** {@code format(x, pattern)}. */
  public static Expr<String> format(Object pattern) {
    return format(Threadx.x, pattern);
  }

  /**
   * A number by a pattern of {@code DecimalFormat}, or a date or time by one of {@code
   * DateTimeFormatter}, whatever the locale. Null stays null.
   */
  public static Expr<String> format(@Nullable Object value, Object pattern) {
    return function("format", value, pattern);
  }

  // Numbers and dates

  /** {@code round(x)}. */
  public static Expr<Number> round() {
    return round(Threadx.x);
  }

  /**
   * The whole number nearest to the value. A half goes away from zero. For digits, write {@code
   * round(x, 2)}.
   */
  public static Expr<Number> round(@Nullable Object value) {
    return function("round", value);
  }

  /** Rounds to so many digits after the point, and keeps the kind of number. */
  public static Expr<Number> round(Object value, Object digits) {
    return function("round", value, digits);
  }

  /** {@code floor(x)}. */
  public static Expr<Number> floor() {
    return floor(Threadx.x);
  }

  /** The greatest whole number that is not above it. */
  public static Expr<Number> floor(@Nullable Object value) {
    return function("floor", value);
  }

  /** {@code ceil(x)}. */
  public static Expr<Number> ceil() {
    return ceil(Threadx.x);
  }

  /** The least whole number that is not below it. */
  public static Expr<Number> ceil(@Nullable Object value) {
    return function("ceil", value);
  }

  /** {@code sqrt(x)}. */
  public static Expr<Double> sqrt() {
    return sqrt(Threadx.x);
  }

  /** The square root; NaN below zero. */
  public static Expr<Double> sqrt(@Nullable Object value) {
    return function("sqrt", value);
  }

  /** {@code toLong(x)}. */
  public static Expr<Long> toLong() {
    return toLong(Threadx.x);
  }

  /** A number without its fraction, or the whole number that a string spells. Null stays null. */
  public static Expr<Long> toLong(@Nullable Object value) {
    return function("toLong", value);
  }

  /** {@code toDouble(x)}. */
  public static Expr<Double> toDouble() {
    return toDouble(Threadx.x);
  }

  /** A number, or the one that a string spells. Null stays null. */
  public static Expr<Double> toDouble(@Nullable Object value) {
    return function("toDouble", value);
  }

  /** {@code toDecimal(x)}. */
  public static Expr<BigDecimal> toDecimal() {
    return toDecimal(Threadx.x);
  }

  /** As {@link #toDouble(Object)}, exactly. A double enters by its shortest spelling. */
  public static Expr<BigDecimal> toDecimal(@Nullable Object value) {
    return function("toDecimal", value);
  }

  /** {@code amount(x)}. */
  public static Expr<BigDecimal> amount() {
    return amount(Threadx.x);
  }

  /**
   * A sum of money as people write it, such as {@code ($1,200.50)}, without its currency. Null
   * stays null.
   */
  public static Expr<BigDecimal> amount(@Nullable Object value) {
    return function("amount", value);
  }

  /** {@code date(x)}. */
  public static Expr<LocalDate> date() {
    return date(Threadx.x);
  }

  /**
   * The date of an ISO string, of a time, or of milliseconds since 1970 in UTC. Null stays null.
   * For a pattern, write {@code date(x, pattern)}.
   */
  public static Expr<LocalDate> date(@Nullable Object value) {
    return function("date", value);
  }

  /** Reads a date by a pattern of {@code DateTimeFormatter}, with English names. */
  public static Expr<LocalDate> date(@Nullable Object value, Object pattern) {
    return function("date", value, pattern);
  }

  /** {@code time(x)}. */
  public static Expr<Instant> time() {
    return time(Threadx.x);
  }

  /**
   * The instant of an ISO string, of a date or time, or of milliseconds since 1970. What has no
   * offset is in UTC. Null stays null.
   */
  public static Expr<Instant> time(@Nullable Object value) {
    return function("time", value);
  }

  /** Reads an instant by a pattern of {@code DateTimeFormatter}, with English names. */
  public static Expr<Instant> time(@Nullable Object value, Object pattern) {
    return function("time", value, pattern);
  }

  /** {@code duration(x)}. */
  public static Expr<Duration> duration() {
    return duration(Threadx.x);
  }

  /** Of an ISO string such as {@code PT90M}, or of milliseconds. Null stays null. */
  public static Expr<Duration> duration(@Nullable Object value) {
    return function("duration", value);
  }

  /** When the evaluation started. */
  public static Expr<Instant> now() {
    return function("now");
  }

  /** The same, by another clock. */
  public static Expr<Instant> now(Clock clock) {
    return function("now", Objects.requireNonNull(clock, "clock"));
  }

  /** {@code inZone(x, zone)}. */
  public static Expr<ZonedDateTime> inZone(Object zone) {
    return inZone(Threadx.x, zone);
  }

  /** A time as that zone's clocks show it. One with no offset is taken to be theirs already. */
  public static Expr<ZonedDateTime> inZone(@Nullable Object value, Object zone) {
    return function("inZone", value, zone);
  }

  /** {@code log(x)}. */
  public static Expr<Double> log() {
    return log(Threadx.x);
  }

  /** The natural logarithm. */
  public static Expr<Double> log(@Nullable Object value) {
    return function("log", value);
  }

  /** {@code log10(x)}. */
  public static Expr<Double> log10() {
    return log10(Threadx.x);
  }

  /** The logarithm to base 10. */
  public static Expr<Double> log10(@Nullable Object value) {
    return function("log10", value);
  }

  /** {@code exp(x)}. */
  public static Expr<Double> exp() {
    return exp(Threadx.x);
  }

  /** Euler's number to the power of the value. */
  public static Expr<Double> exp(@Nullable Object value) {
    return function("exp", value);
  }

  /** -1, 0 or 1, in the order of {@link Steps#sort}, which has NaN and then null last. */
  public static Expr<Integer> compare(@Nullable Object a, @Nullable Object b) {
    return function("compare", a, b);
  }

  /** The same in the order of {@link Steps#sortByDesc}, which has them last too. */
  public static Expr<Integer> compareDesc(@Nullable Object a, @Nullable Object b) {
    return function("compareDesc", a, b);
  }

  // Types

  /** {@code typeOf(x)}. */
  public static Expr<String> typeOf() {
    return typeOf(Threadx.x);
  }

  /**
   * The narrowest name that {@link #isType(Object)} has for the value, or else that of its class.
   */
  public static Expr<String> typeOf(@Nullable Object value) {
    return function("typeOf", value);
  }

  /** {@code truthy(x)}. */
  public static Condition truthy() {
    return truthy(Threadx.x);
  }

  /** False for null, false, zero, NaN and what is empty; true for all else. */
  public static Condition truthy(@Nullable Object value) {
    return asCondition(function("truthy", value));
  }

  /**
   * Whether it is of a class, or of the type with one of the names null, boolean, integer, number,
   * string, date, time, duration, list and map.
   */
  public static Condition isType(Object type) {
    return asCondition(step("isType", type));
  }

  /** As {@link #isType(Object)}, on a given value. */
  public static Condition isType(@Nullable Object value, Object type) {
    return asCondition(function("isType", value, type));
  }
}
