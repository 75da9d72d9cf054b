package dev.threadx.validate;

import dev.threadx.Expr;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a validator asks of a value, in the order in which it is done. Serialized validators consist
 * of these records.
 *
 * @param before the steps that clean a value up, unless it is null
 * @param into the record class that a valid value is built into, if any
 * @param afterwards the checks on that record
 */
public record Schema(
    List<Expr<?>> before,
    boolean nullable,
    Shape shape,
    List<Check> checks,
    @Nullable Class<?> into,
    List<Check> afterwards)
    implements Serializable {
  /** Copies the lists. */
  public Schema {
    before = List.copyOf(before);
    checks = List.copyOf(checks);
    afterwards = List.copyOf(afterwards);
  }

  /** The kind of value, with the schemas of its parts. Later releases may add kinds. */
  public sealed interface Shape extends Serializable {}

  /** A value without parts. {@link Validators} describes each. */
  public enum Scalar implements Shape {
    ANYTHING,
    STRING,
    INTEGER,
    NUMBER,
    DECIMAL,
    BOOLEAN,
    DATE
  }

  /** A value that is {@code ==} to one of these. */
  public record OneOf(List<Object> values) implements Shape {
    /** Copies the list. */
    public OneOf {
      if (values.stream().anyMatch(Objects::isNull)) {
        throw new IllegalArgumentException("Null cannot be one of the values; use nullable()");
      }
      values = List.copyOf(values);
    }
  }

  /** A sequence. */
  public record Elements(Schema element) implements Shape {}

  /** A map with any keys. */
  public record Dictionary(Schema value) implements Shape {}

  /** A map with known keys. */
  public record Fields(List<Field> fields, UnknownKeys unknownKeys) implements Shape {
    /** Copies the list. */
    public Fields {
      fields = List.copyOf(fields);
    }
  }

  /** Whatever fits one of these. The first that fits gives the value. */
  public record Union(List<Schema> options) implements Shape {
    /** Copies the list. */
    public Union {
      options = List.copyOf(options);
    }
  }

  /** A schema that a {@link Reference} inside it can stand for. */
  public record Named(String name, Schema body) implements Shape {}

  /** What {@code body} asks, with the verdicts on the last {@code size} values remembered. */
  public record Remembered(int size, Schema body) implements Shape {}

  /** The nearest {@link Named} of this name around it. */
  public record Reference(String name) implements Shape {}

  /**
   * One key of {@link Fields}.
   *
   * @param otherwise what an optional key that is absent is given; null to leave it out
   */
  public record Field(String name, Schema schema, boolean required, @Nullable Object otherwise)
      implements Serializable {}

  /**
   * A condition on a value of the right shape.
   *
   * @param code that of its {@link Violation}
   * @param argument the bound or pattern, for a check that is built in
   * @param key the field to report it at; null for the value itself
   */
  public record Check(
      String code,
      @Nullable Object argument,
      Expr<?> condition,
      String message,
      @Nullable String key)
      implements Serializable {}

  static Schema of(Shape shape) {
    return new Schema(List.of(), shape == Scalar.ANYTHING, shape, List.of(), null, List.of());
  }

  Schema withBefore(List<Expr<?>> steps) {
    return new Schema(steps, nullable, shape, checks, into, afterwards);
  }

  Schema withNullable(boolean accepts) {
    return new Schema(before, accepts, shape, checks, into, afterwards);
  }

  Schema withShape(Shape other) {
    return new Schema(before, nullable, other, checks, into, afterwards);
  }

  Schema withChecks(List<Check> others) {
    return new Schema(before, nullable, shape, others, into, afterwards);
  }

  Schema withInto(@Nullable Class<?> type, List<Check> onRecord) {
    return new Schema(before, nullable, shape, checks, type, onRecord);
  }
}
