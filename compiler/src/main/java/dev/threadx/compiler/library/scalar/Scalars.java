package dev.threadx.compiler.library.scalar;

import dev.threadx.compiler.library.contract.Light;
import dev.threadx.compiler.library.contract.Pure;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.number.AnyWhole;
import dev.threadx.compiler.value.number.Decimals;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.operator.Arithmetic;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberInput;

/** The functions that round and convert numbers. */
@Pure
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

  @Light
  public static long round(double value) {
    return whole(value, RoundingMode.HALF_UP);
  }

  public static double round(double value, int digits, Budget budget) {
    double quick = Decimals.round(value, digits);
    return Double.isNaN(quick) ? roundSlowly(value, digits, budget) : quick;
  }

  private static double roundSlowly(double value, int digits, Budget budget) {
    return (Double) budget.within(() -> round((Object) value, (Object) digits));
  }

  public static BigDecimal round(BigDecimal value, int digits, Budget budget) {
    return digits >= 0 && digits <= Budget.SHORT / 2 && !Digits.isLong(value)
        ? value.setScale(digits, RoundingMode.HALF_UP)
        : (BigDecimal) budget.within(() -> round((Object) value, (Object) digits));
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
  public static long floor(double value) {
    return whole(value, RoundingMode.FLOOR);
  }

  @Light
  public static long ceil(double value) {
    return whole(value, RoundingMode.CEILING);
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
  @AnyWhole
  public static double sqrt(long value) {
    return Math.sqrt((double) value);
  }

  @Light
  public static double sqrt(@Nullable Object value) {
    return Math.sqrt(real(value));
  }

  @Light
  public static double log(double value) {
    return Math.log(value);
  }

  @Light
  public static double log(@Nullable Object value) {
    return log(real(value));
  }

  @Light
  public static double log10(double value) {
    return Math.log10(value);
  }

  @Light
  public static double log10(@Nullable Object value) {
    return log10(real(value));
  }

  @Light
  public static double exp(double value) {
    return Math.exp(value);
  }

  @Light
  public static double exp(@Nullable Object value) {
    return exp(real(value));
  }

  private static double real(@Nullable Object value) {
    Digits.payFor(number(value));
    return number(value).doubleValue();
  }

  @Light
  @AnyWhole
  public static long toLong(long value) {
    return value;
  }

  @Light
  public static long toLong(double value) {
    return whole(value, RoundingMode.DOWN);
  }

  public static long toLong(String text, Budget budget) {
    return isPlain(text, false)
        ? Long.parseLong(text)
        : (Long) Objects.requireNonNull(budget.within(() -> toLong(text)));
  }

  @Light
  @Pure(slow = true)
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
  public static double toDouble(double value) {
    return value;
  }

  @Light
  @AnyWhole
  public static double toDouble(long value) {
    return (double) value;
  }

  public static double toDouble(BigDecimal value, Budget budget) {
    return Digits.isLong(value)
        ? (Double) Objects.requireNonNull(budget.within(() -> toDouble(value)))
        : value.doubleValue();
  }

  public static double toDouble(String text, Budget budget) {
    return isPlain(text, true)
        ? NumberInput.parseDouble(text, true)
        : (Double) Objects.requireNonNull(budget.within(() -> toDouble(text)));
  }

  @Light
  @Pure(slow = true)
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
  @AnyWhole
  public static BigDecimal toDecimal(long value) {
    return BigDecimal.valueOf(value);
  }

  @Light
  public static BigDecimal toDecimal(double value) {
    return Decimals.of(value);
  }

  public static BigDecimal toDecimal(String text, Budget budget) {
    return isPlain(text, true) ? new BigDecimal(text) : budget.within(() -> parse(text));
  }

  @Light
  @Pure(slow = true)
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
    return whole(number.doubleValue(), value, mode);
  }

  private static long whole(double real, RoundingMode mode) {
    return whole(real, Math.abs(real) < 0x1p63 ? null : real, mode);
  }

  /** An error shows {@code value}. */
  private static long whole(double real, @Nullable Object value, RoundingMode mode) {
    if (!(real >= -0x1p63 && real < 0x1p63)) {
      throw Fault.operand(0, value, "which is no whole number of 64 bits when rounded");
    }
    long cut = (long) real;
    double fraction = real - (double) cut;
    if (mode == RoundingMode.FLOOR || mode == RoundingMode.CEILING) {
      return (long) (mode == RoundingMode.FLOOR ? Math.floor(real) : Math.ceil(real));
    }
    return mode == RoundingMode.HALF_UP ? cut + (long) (2 * fraction) : cut;
  }

  /** Whether it is at most 18 digits, perhaps with a minus before them and a point among them. */
  private static boolean isPlain(String text, boolean fractional) {
    int start = text.startsWith("-") ? 1 : 0;
    boolean point = !fractional;
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '.' && !point && i > start) {
        point = true;
      } else if (c < '0' || c > '9') {
        return false;
      }
    }
    return text.length() > start && text.length() - start <= 18;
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
