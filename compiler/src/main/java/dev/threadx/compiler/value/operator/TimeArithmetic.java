package dev.threadx.compiler.value.operator;

import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.number.Wholes;
import dev.threadx.compiler.value.time.Times;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAmount;
import java.time.temporal.UnsupportedTemporalTypeException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Arithmetic on dates, times and durations. Compiled code calls the public methods directly. */
public final class TimeArithmetic {
  private TimeArithmetic() {}

  /** Null if neither operand is a date, a time or a length of time. */
  static @Nullable Object apply(Arithmetic operator, Object left, Object right) {
    Object a = Times.modern(left);
    Object b = Times.modern(right);
    if (!isOfTime(a) && !isOfTime(b)) {
      return null;
    }
    Object result;
    try {
      result =
          switch (operator) {
            case ADD -> b instanceof Temporal ? shift(b, a, 1) : shift(a, b, 1);
            case SUB -> b instanceof Temporal ? between(b, a) : shift(a, b, -1);
            case MUL -> a instanceof Duration ? scale(a, b) : scale(b, a);
            case DIV -> a instanceof Duration length ? divide(length, b) : null;
            case NEG -> a instanceof Duration length ? length.negated() : null;
            case ABS -> a instanceof Duration length ? length.abs() : null;
            default -> null;
          };
    } catch (UnsupportedTemporalTypeException misfit) {
      result = null;
    } catch (DateTimeException | ArithmeticException e) {
      throw outOfRange(e);
    }
    if (result == null) {
      throw Fault.of(
          "cannot work: "
              + operator.symbol()
              + " does not take "
              + Phrases.describe(left)
              + (operator.arity() == 1 ? "" : " and " + Phrases.describe(right))
              + "; a date moves by whole days, and a time by a duration(\"PT90M\")");
    }
    return result;
  }

  public static LocalDate add(LocalDate date, long days) {
    try {
      return date.plusDays(days);
    } catch (DateTimeException | ArithmeticException e) {
      throw outOfRange(e);
    }
  }

  public static LocalDate sub(LocalDate date, long days) {
    try {
      return date.minusDays(days);
    } catch (DateTimeException | ArithmeticException e) {
      throw outOfRange(e);
    }
  }

  public static long sub(LocalDate later, LocalDate earlier) {
    return later.toEpochDay() - earlier.toEpochDay();
  }

  public static Instant add(Instant time, Duration length) {
    try {
      return time.plusSeconds(length.getSeconds()).plusNanos(length.getNano());
    } catch (DateTimeException | ArithmeticException e) {
      throw outOfRange(e);
    }
  }

  public static Instant sub(Instant time, Duration length) {
    try {
      return time.minusSeconds(length.getSeconds()).minusNanos(length.getNano());
    } catch (DateTimeException | ArithmeticException e) {
      throw outOfRange(e);
    }
  }

  public static Duration sub(Instant later, Instant earlier) {
    return Duration.ofSeconds(
        later.getEpochSecond() - earlier.getEpochSecond(),
        (long) later.getNano() - earlier.getNano());
  }

  private static @Nullable Object shift(Object time, Object amount, int sign) {
    if (time instanceof LocalDate date && !(amount instanceof Period)) {
      Object days =
          amount instanceof Duration length && length.equals(Duration.ofDays(length.toDays()))
              ? (Object) length.toDays()
              : amount;
      return !(days instanceof Number count && Numbers.isLong(count))
          ? null
          : sign > 0 ? add(date, count.longValue()) : sub(date, count.longValue());
    }
    if (amount instanceof Duration length && time instanceof Instant instant) {
      return sign > 0 ? add(instant, length) : sub(instant, length);
    }
    if (amount instanceof Duration length && time instanceof Duration own) {
      return sign > 0 ? own.plus(length) : own.minus(length);
    }
    if (!(time instanceof Temporal temporal
        && isOfTime(time)
        && amount instanceof TemporalAmount length
        && isOfTime(amount))) {
      return null;
    }
    // An instant has no months, so they are counted in UTC.
    Temporal dated = time instanceof Instant instant ? instant.atOffset(ZoneOffset.UTC) : temporal;
    Temporal moved = sign > 0 ? dated.plus(length) : dated.minus(length);
    return time instanceof Instant ? Instant.from(moved) : moved;
  }

  private static @Nullable Object between(Object earlier, Object later) {
    Object from = Times.canonical(earlier);
    Object to = Times.canonical(later);
    if (from.getClass() != to.getClass()) {
      return null;
    }
    if (from instanceof LocalDate date) {
      return sub((LocalDate) to, date);
    }
    if (from instanceof LocalTime time) {
      return Duration.between(time, (LocalTime) to);
    }
    Instant start = Times.instant(from);
    return start == null ? null : sub(Objects.requireNonNull(Times.instant(to)), start);
  }

  private static @Nullable Object scale(Object length, Object factor) {
    return length instanceof Duration own && factor instanceof Number times && Numbers.isLong(times)
        ? own.multipliedBy(times.longValue())
        : null;
  }

  private static @Nullable Object divide(Duration length, Object divisor) {
    if (divisor instanceof Duration unit) {
      Wholes.checkDivisor(unit.isZero() ? 0 : 1);
      return Wholes.divide(nanos(length), nanos(unit));
    }
    if (!(divisor instanceof Number parts && Numbers.isLong(parts))) {
      return null;
    }
    Wholes.checkDivisor(parts.longValue());
    return length.dividedBy(parts.longValue());
  }

  private static BigInteger nanos(Duration length) {
    return BigInteger.valueOf(length.getSeconds())
        .multiply(BigInteger.valueOf(1_000_000_000))
        .add(BigInteger.valueOf(length.getNano()));
  }

  private static boolean isOfTime(Object value) {
    return (value instanceof Temporal || value instanceof TemporalAmount)
        && Plain.isScalar(value.getClass());
  }

  private static Fault outOfRange(RuntimeException cause) {
    return Fault.of("overflows: the result is outside the range of dates and times", cause);
  }
}
