package dev.threadx.compiler.value.number;

import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import java.math.BigDecimal;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** Arithmetic on {@code BigDecimal}s, and how other numbers become one. */
public final class Decimals {
  private static final double[] POWERS = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8};

  private Decimals() {}

  /** By its shortest spelling, so that 0.1 is one tenth. */
  public static BigDecimal of(double value) {
    double magnitude = Math.abs(value);
    // Such a double is spelt with no exponent, and no two decimals of 15 digits share a double.
    for (int scale = 1; magnitude >= 1e-3 && magnitude < 1e7 && scale < POWERS.length; scale++) {
      double digits = Math.rint(value * POWERS[scale]);
      if (digits / POWERS[scale] == value) {
        return BigDecimal.valueOf((long) digits, scale);
      }
    }
    if (!Double.isFinite(value)) {
      throw Fault.of("cannot make a BigDecimal of " + value);
    }
    return new BigDecimal(Phrases.shortest(value));
  }

  /** What a finite double compares as. A whole one is exact, so that it agrees with a long. */
  public static BigDecimal forComparing(double value) {
    return value == Math.rint(value) ? new BigDecimal(value) : of(value);
  }

  /** Below, at or above zero, and NaN where {@code b} is. */
  public static double compare(BigDecimal a, double b) {
    return Double.isFinite(b) ? a.compareTo(forComparing(b)) : -b;
  }

  /**
   * Rounds a half away from zero, as the double is spelt. NaN where that takes a {@code
   * BigDecimal}.
   */
  public static double round(double value, int digits) {
    if (digits < 0 || digits >= POWERS.length || !(Math.abs(value) * POWERS[digits] < 1e13)) {
      return Double.NaN;
    }
    double power = POWERS[digits];
    double below = Math.floor(Math.abs(value) * power);
    // The double nearest to the tie is spelt as the tie, and the others lie on their own sides.
    long up = ~Double.doubleToRawLongBits(Math.abs(value) - (below + 0.5) / power) >>> 63;
    return Math.copySign((below + (double) up) / power, value) + 0.0;
  }

  public static BigDecimal add(BigDecimal a, BigDecimal b) {
    try {
      return a.add(b);
    } catch (ArithmeticException e) {
      throw overflow(e);
    }
  }

  public static BigDecimal sub(BigDecimal a, BigDecimal b) {
    try {
      return a.subtract(b);
    } catch (ArithmeticException e) {
      throw overflow(e);
    }
  }

  public static BigDecimal mul(BigDecimal a, BigDecimal b) {
    try {
      return a.multiply(b);
    } catch (ArithmeticException e) {
      throw overflow(e);
    }
  }

  public static BigDecimal div(BigDecimal a, BigDecimal b) {
    Wholes.checkDivisor(b.signum());
    BigDecimal exact = divideExactly(a, b);
    try {
      return exact != null ? exact : a.divide(b, MathContext.DECIMAL128);
    } catch (ArithmeticException e) {
      throw overflow(e);
    }
  }

  /**
   * Null unless the quotient ends within a long. The JDK would write 34 digits, and then strip the
   * zeros.
   */
  private static @Nullable BigDecimal divideExactly(BigDecimal a, BigDecimal b) {
    if (!isSmall(a) || !isSmall(b)) {
      return null;
    }
    long dividend = a.scaleByPowerOfTen(a.scale()).longValue();
    long divisor = b.scaleByPowerOfTen(b.scale()).longValue();
    long odd = divisor >> Long.numberOfTrailingZeros(divisor);
    while (odd % 5 == 0) {
      odd /= 5;
    }
    if (dividend % odd != 0) {
      return null;
    }
    int scale = a.scale() - b.scale();
    for (; dividend % divisor != 0; scale++) {
      if (Math.abs(dividend) > Long.MAX_VALUE / 10) {
        return null;
      }
      dividend *= 10;
    }
    return BigDecimal.valueOf(dividend / divisor, scale);
  }

  private static boolean isSmall(BigDecimal value) {
    return Math.abs((long) value.scale()) <= 1000 && value.precision() <= 18;
  }

  public static BigDecimal neg(BigDecimal a) {
    return a.negate();
  }

  public static BigDecimal abs(BigDecimal a) {
    return a.abs();
  }

  public static Fault overflow(ArithmeticException cause) {
    return Fault.of("overflows: the result is too large to hold", cause);
  }
}
