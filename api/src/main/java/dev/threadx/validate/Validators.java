package dev.threadx.validate;

import dev.threadx.validate.Schema.Scalar;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** The validators to start from. Import it statically. None but {@link #anything} accepts null. */
public final class Validators {
  private Validators() {}

  /** Any value, null too. */
  public static Validator<Object> anything() {
    return of(Scalar.ANYTHING);
  }

  /** A string. */
  public static Validator<String> string() {
    return of(Scalar.STRING);
  }

  /** A number with no fraction, as it is. As in JSON Schema, 2.0 is one. */
  public static Validator<Number> integer() {
    return of(Scalar.INTEGER);
  }

  /** A number that is finite, as it is. */
  public static Validator<Number> number() {
    return of(Scalar.NUMBER);
  }

  /** A finite number, as a {@code BigDecimal}. */
  public static Validator<BigDecimal> decimal() {
    return of(Scalar.DECIMAL);
  }

  /** True or false. */
  public static Validator<Boolean> bool() {
    return of(Scalar.BOOLEAN);
  }

  /** A {@code LocalDate}, or a string such as "2024-12-31", which becomes one. */
  public static Validator<LocalDate> localDate() {
    return of(Scalar.DATE);
  }

  /**
   * A value that is {@code ==} to one of these, as it is. An array or a collection by itself stands
   * for its elements.
   */
  public static Validator<Object> oneOf(Object first, Object... others) {
    Stream<?> start =
        others.length > 0
            ? Stream.of(first)
            : first instanceof Object[] array
                ? Stream.of(array)
                : first instanceof Collection<?> all ? all.stream() : Stream.of(first);
    return of(new Schema.OneOf(Stream.<Object>concat(start, Stream.of(others)).toList()));
  }

  /** A sequence whose elements are all valid. One that is no {@code List} becomes one. */
  public static <T> Validator<List<T>> list(Validator<T> element) {
    return of(new Schema.Elements(element.schema()));
  }

  /** A map with any keys, whose values are all valid. */
  public static <T> Validator<Map<String, T>> dictionary(Validator<T> value) {
    return of(new Schema.Dictionary(value.schema()));
  }

  /** A map, whose keys {@link Validator#field} and {@link Validator#optional} then give. */
  public static Validator<Map<String, Object>> object() {
    return of(new Schema.Fields(List.of(), UnknownKeys.KEEP));
  }

  /**
   * The value of the first of these that accepts. If none does, the violations of the nearest.
   * Where objects differ in a required {@link #oneOf} field, only those with its value are tried.
   */
  public static Validator<Object> union(Validator<?> first, Validator<?>... others) {
    return of(
        new Schema.Union(
            Stream.concat(Stream.of(first), Stream.of(others)).map(Validator::schema).toList()));
  }

  /** A validator that may contain itself: {@code body} is given one that stands for its result. */
  public static <T> Validator<T> recursive(String name, Function<Validator<T>, Validator<T>> body) {
    return of(new Schema.Named(name, body.apply(of(new Schema.Reference(name))).schema()));
  }

  /**
   * An object with a field for each component, which is built into the record. A component may be
   * null if it is annotated {@code Nullable}, and absent too if it is an {@code Optional}. {@link
   * Validator#field} replaces a field by a stricter one.
   */
  public static <R extends Record> Validator<R> record(Class<R> type) {
    return new Validator<>(Derivation.of(type));
  }

  /**
   * A check that remembers its verdicts on the {@code size} values that it was last asked about, by
   * {@code equals}. A failure is not remembered.
   */
  public static <A> Function<A, Object> cached(int size, Function<A, ?> check) {
    return new Cached<>(size, check, false);
  }

  private static <T> Validator<T> of(Schema.Shape shape) {
    return new Validator<>(Schema.of(shape));
  }
}
