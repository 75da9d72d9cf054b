package dev.threadx.compiler.value.budget;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** What long numbers cost restricted text. */
public final class Digits {

  private Digits() {}

  /** How many digits writing it out in full takes; 0 for a primitive's box. */
  public static long of(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal.precision() + Math.abs((long) decimal.scale());
    }
    return number instanceof BigInteger whole ? whole.bitLength() * 31L / 100 + 1 : 0;
  }

  /** The steps that multiplying or printing numbers of this length is worth. */
  static long work(long digits) {
    return (long) (Math.pow(digits / 9.0, 1.5) / 4);
  }

  /** Pays for a result of this length. Some of the JDK's methods take quadratic time. */
  public static void pay(Budget budget, long digits, boolean quadratic) {
    if (digits > Budget.SHORT) {
      budget.chars(digits);
      budget.steps(quadratic ? (long) Math.pow(digits / 16.0, 2) : work(digits));
    }
  }

  /** Pays for comparing or converting a number. */
  public static void payFor(Number number) {
    long digits = of(number);
    if (digits > Budget.SHORT) {
      Budget.current().steps(work(digits));
    }
  }

  public static boolean isLong(BigDecimal value) {
    return value.precision() + Math.abs((long) value.scale()) > Budget.SHORT / 2;
  }

  /** Whether merely looking at the value costs something. */
  public static boolean isLong(@Nullable Object value) {
    if (value instanceof BigDecimal decimal) {
      return isLong(decimal);
    }
    return value instanceof String text
        ? text.length() > Budget.SHORT
        : value instanceof BigInteger whole && of(whole) > Budget.SHORT / 2;
  }
}
