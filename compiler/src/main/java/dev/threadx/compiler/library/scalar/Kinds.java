package dev.threadx.compiler.library.scalar;

import dev.threadx.compiler.library.contract.Light;
import dev.threadx.compiler.library.contract.Pure;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.number.AnyWhole;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.operator.Arithmetic;
import dev.threadx.compiler.value.operator.Casts;
import dev.threadx.compiler.value.operator.Equality;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import dev.threadx.compiler.value.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The functions that ask what kind of value something is. */
@Pure
public final class Kinds {
  private static final List<String> TYPES =
      List.of(
          "null",
          "boolean",
          "integer",
          "number",
          "string",
          "date",
          "time",
          "duration",
          "list",
          "map");

  private Kinds() {}

  @Light
  public static boolean truthy(@Nullable Object value) {
    if (value instanceof Number number) {
      return !Numbers.isNaN(number) && !Equality.equal(number, 0);
    }
    if (value instanceof CharSequence || value instanceof Map<?, ?>) {
      return Core.len(value) > 0;
    }
    if (value != null && Sequences.isSequence(value)) {
      try (Cursor elements = Sequences.open(value)) {
        return elements.hasNext();
      }
    }
    return value != null && !value.equals(false);
  }

  /** Small, so that the JIT inlines it wherever the class is a constant. */
  @Light
  public static boolean isType(@Nullable Object value, Class<?> type) {
    return Casts.box(type).isInstance(value);
  }

  /** A class is that of an {@code Optional} itself, and a name that of what it holds. */
  public static boolean isType(@Nullable Object given, @Nullable Object type) {
    if (type instanceof Class<?> wanted) {
      return isType(given, wanted);
    }
    Object value = Views.plain(given);
    // Written so that a constant name and a known class leave nothing of it to run.
    if ("string".equals(type)) {
      return value != null && Arithmetic.isText(value);
    }
    if ("number".equals(type)) {
      return value instanceof Number;
    }
    if ("integer".equals(type)) {
      return value instanceof Integer
          || (value instanceof Number number && Numbers.kind(number).isWhole());
    }
    if ("map".equals(type)) {
      return value instanceof Map<?, ?>;
    }
    if ("list".equals(type)) {
      return value != null && Sequences.isSequence(value);
    }
    if ("boolean".equals(type)) {
      return value instanceof Boolean;
    }
    if (type == null || !TYPES.contains(type)) {
      throw Fault.operand(1, type, "but a type is a class, or one of " + String.join(", ", TYPES));
    }
    return typeOf(value).equals(type);
  }

  @Light
  public static String typeOf(String text) {
    return "string";
  }

  @Light
  @AnyWhole
  public static String typeOf(long whole) {
    return "integer";
  }

  @Light
  public static String typeOf(double real) {
    return "number";
  }

  /** The narrowest name that {@link #isType} has for it, or else its class's. */
  @Light
  public static String typeOf(@Nullable Object given) {
    Object value = given == null ? null : Times.canonical(given);
    return value instanceof Instant || value instanceof LocalDateTime || value instanceof LocalTime
        ? "time"
        : value instanceof Duration ? "duration" : nameOf(value);
  }

  /** As {@link #typeOf}, but for a time it is the class's name. */
  public static String nameOf(@Nullable Object value) {
    if (value == null || value instanceof LocalDate) {
      return value == null ? "null" : "date";
    }
    for (String type : List.of("string", "integer", "number", "boolean", "map", "list")) {
      if (isType(value, type)) {
        return type;
      }
    }
    return (value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass())
        .getSimpleName();
  }
}
