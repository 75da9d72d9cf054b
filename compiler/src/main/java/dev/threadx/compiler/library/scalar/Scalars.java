package dev.threadx.compiler.library.scalar;

import dev.threadx.compiler.library.contract.Light;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.operator.Arithmetic;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The functions that round and convert numbers. */
public final class Scalars {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,9})?");
  private static final int LONGEST_NUMBER = 10_000;

  /** More than the fraction of any double has. */
  private static final int MOST_DIGITS = 1100;

  private Scalars() {}

  @Light
  public static Object round(@Nullable Object value) {
    return whole(value, RoundingMode.HALF_UP);
  }

  /** A double is rounded as it is spelt, so that 2.675 goes up. */
  public static Object round(@Nullable Object value, @Nullable Object digits) {
    Number number = number(value);
    if (!(digits instanceof Number count
        && Numbers.isLong(count)
        && Math.abs(count.doubleValue()) <= MOST_DIGITS)) {
      throw Fault.operand(
          1, digits, "but the digits must be a whole number of at most " + MOST_DIGITS);
    }
    Numbers.Kind kind = Numbers.kind(number);
    if ((kind.isWhole() && count.intValue() >= 0)
        || (kind == Numbers.Kind.DOUBLE && !Double.isFinite(number.doubleValue()))) {
      return number;
    }
    BigDecimal rounded = rescale(number, count.intValue(), RoundingMode.HALF_UP);
    return switch (kind) {
      case DOUBLE -> rounded.doubleValue();
      case BIG_DECIMAL -> rounded;
      case BIG_INTEGER -> rounded.toBigInteger();
      case LONG -> exactLong(rounded, value);
      case INT -> Numbers.narrow(rounded.longValue());
    };
  }

  @Light
  public static Object floor(@Nullable Object value) {
    return whole(value, RoundingMode.FLOOR);
  }

  @Light
  public static Object ceil(@Nullable Object value) {
    return whole(value, RoundingMode.CEILING);
  }

  @Light
  public static double sqrt(double value) {
    return Math.sqrt(value);
  }

  @Light
  public static double sqrt(@Nullable Object value) {
    Digits.payFor(number(value));
    return Math.sqrt(number(value).doubleValue());
  }

  @Light
  public static @Nullable Object toLong(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    if (Arithmetic.isText(value) && !isWhole(parse(value))) {
      throw Fault.operand(0, value, "which is no whole number; toDouble reads it");
    }
    Number whole = whole(Arithmetic.isText(value) ? parse(value) : value, RoundingMode.DOWN);
    return whole instanceof BigInteger big
        ? exactLong(new BigDecimal(big), value)
        : whole.longValue();
  }

  @Light
  public static @Nullable Object toDouble(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    Number number = Arithmetic.isText(value) ? parse(value) : number(value);
    Digits.payFor(number);
    return Arithmetic.isText(value)
        ? Double.parseDouble(value.toString().strip())
        : number.doubleValue();
  }

  @Light
  public static @Nullable Object toDecimal(@Nullable Object value) {
    return value == null
        ? null
        : Arithmetic.isText(value) ? parse(value) : Numbers.toBigDecimal(number(value));
  }

  public static long positive(@Nullable Object count, String noun) {
    if (Views.plain(count) instanceof Number number
        && Numbers.isLong(number)
        && number.longValue() > 0) {
      return number.longValue();
    }
    throw Fault.of(
        "needs a whole number, 1 or more, as " + noun + ", but found " + Phrases.describe(count));
  }

  private static Number whole(@Nullable Object value, RoundingMode mode) {
    Number number = number(value);
    if (Numbers.kind(number).isWhole()) {
      return number;
    }
    if (number instanceof BigDecimal) {
      return exactLong(rescale(number, 0, mode), value);
    }
    double real = number.doubleValue();
    if (!(real >= -0x1p63 && real < 0x1p63)) {
      throw Fault.operand(0, value, "which is no whole number of 64 bits when rounded");
    }
    long cut = (long) real;
    double fraction = real - (double) cut;
    return switch (mode) {
      case FLOOR -> fraction < 0 ? cut - 1 : cut;
      case CEILING -> fraction > 0 ? cut + 1 : cut;
      case HALF_UP -> cut + (long) (2 * fraction);
      default -> cut;
    };
  }

  private static boolean isWhole(BigDecimal number) {
    return rescale(number, 0, RoundingMode.DOWN).compareTo(number) == 0;
  }

  private static BigDecimal rescale(Number number, int scale, RoundingMode mode) {
    Digits.pay(Budget.current(), Digits.of(number) + Math.abs(scale), false);
    try {
      return Numbers.toBigDecimal(number).setScale(scale, mode);
    } catch (ArithmeticException e) {
      throw Fault.of("overflows: the result is too large to hold", e);
    }
  }

  private static long exactLong(BigDecimal whole, @Nullable Object value) {
    try {
      return whole.longValueExact();
    } catch (ArithmeticException e) {
      throw Fault.operand(0, value, "which needs more than 64 bits");
    }
  }

  private static BigDecimal parse(Object text) {
    String digits = text.toString().strip();
    if (digits.length() > LONGEST_NUMBER || !NUMBER.matcher(digits).matches()) {
      throw Fault.operand(0, text, "which is no number");
    }
    Digits.pay(Budget.current(), digits.length(), true);
    return new BigDecimal(digits);
  }

  private static Number number(@Nullable Object value) {
    if (value instanceof Number number) {
      return number;
    }
    throw Fault.operand(0, value, "but a number is needed");
  }
}
