package dev.threadx.compiler.value.number;

import dev.threadx.compiler.value.error.Fault;
import java.math.BigInteger;

/** Arithmetic on whole numbers of 64 bits. Nothing wraps. */
public final class Wholes {
  private static final long EXACT_IN_DOUBLE = 1L << 53;

  /** The 53 bits of a double, and enough more to round by. */
  private static final int QUOTIENT_BITS = 56;

  private Wholes() {}

  public static long add(long a, long b) {
    try {
      return Math.addExact(a, b);
    } catch (ArithmeticException e) {
      throw overflow(a + " + " + b);
    }
  }

  public static long sub(long a, long b) {
    try {
      return Math.subtractExact(a, b);
    } catch (ArithmeticException e) {
      throw overflow(a + " - " + b);
    }
  }

  public static long mul(long a, long b) {
    try {
      return Math.multiplyExact(a, b);
    } catch (ArithmeticException e) {
      throw overflow(a + " * " + b);
    }
  }

  /** True division, rounded once. */
  public static double div(long a, long b) {
    checkDivisor(b);
    if (isExactInDouble(a) && isExactInDouble(b)) {
      return (double) a / b;
    }
    return divide(BigInteger.valueOf(a), BigInteger.valueOf(b));
  }

  public static long floorDiv(long a, long b) {
    long quotient = quot(a, b);
    return quotient + opposed(a - quotient * b, b);
  }

  public static long mod(long a, long b) {
    // Math.floorMod would branch on the sign, which random data mispredicts.
    long rem = rem(a, b);
    return rem + (b & opposed(rem, b));
  }

  /** -1 if the remainder is not zero and has another sign than the divisor; else 0. */
  private static long opposed(long rem, long b) {
    return ((rem ^ b) & (rem | -rem)) >> 63;
  }

  // For a divisor that is known to be positive. These need no check, and do not branch.

  public static long modPositive(long a, long b) {
    long rem = a % b;
    return rem + (b & (rem >> 63));
  }

  public static int modPositive(int a, int b) {
    int rem = a % b;
    return rem + (b & (rem >> 31));
  }

  public static long floorDivPositive(long a, long b) {
    long sign = a >> 63;
    return ((a ^ sign) / b) ^ sign;
  }

  public static int floorDivPositive(int a, int b) {
    int sign = a >> 31;
    return ((a ^ sign) / b) ^ sign;
  }

  public static long quot(long a, long b) {
    checkDivisor(b);
    return b == -1 ? neg(a) : a / b;
  }

  public static long rem(long a, long b) {
    checkDivisor(b);
    return a % b;
  }

  /** For an exponent that is not negative. */
  public static long pow(long base, long exponent) {
    try {
      long result = 1;
      long square = base;
      for (long rest = exponent; rest > 0; rest >>= 1) {
        result = (rest & 1) == 0 ? result : Math.multiplyExact(result, square);
        square = rest == 1 ? square : Math.multiplyExact(square, square);
      }
      return result;
    } catch (ArithmeticException e) {
      throw overflow(base + " ** " + exponent);
    }
  }

  /** For a negative exponent. */
  public static double inversePow(double base, Number exponent) {
    if (base == 0) {
      throw divisionByZero();
    }
    // A huge odd exponent rounds to an even double, so the sign is taken from the whole number.
    double magnitude = Doubles.pow(Math.abs(base), exponent.doubleValue());
    return base < 0 && (exponent.longValue() & 1) == 1 ? -magnitude : magnitude;
  }

  public static long and(long a, long b) {
    return a & b;
  }

  public static long or(long a, long b) {
    return a | b;
  }

  public static long xor(long a, long b) {
    return a ^ b;
  }

  public static long shl(long a, long b) {
    checkShift(b);
    if (a != 0 && (b >= Long.SIZE || (a << b) >> b != a)) {
      throw overflow(a + " << " + b);
    }
    return a << b;
  }

  public static long shr(long a, long b) {
    checkShift(b);
    return a >> Math.min(b, Long.SIZE - 1);
  }

  public static long neg(long a) {
    if (a == Long.MIN_VALUE) {
      throw overflow("-(" + a + ")");
    }
    return -a;
  }

  public static long abs(long a) {
    return a == Long.MIN_VALUE ? neg(a) : Math.abs(a);
  }

  public static long not(long a) {
    return ~a;
  }

  public static void checkDivisor(long divisor) {
    if (divisor == 0) {
      throw divisionByZero();
    }
  }

  public static void checkShift(long distance) {
    if (distance < 0) {
      throw Fault.of("shifts by a negative distance");
    }
  }

  public static boolean isExactInDouble(long value) {
    return -EXACT_IN_DOUBLE <= value && value <= EXACT_IN_DOUBLE;
  }

  private static Fault divisionByZero() {
    return Fault.of("divides by zero");
  }

  private static Fault overflow(String sum) {
    return Fault.of("overflows: " + sum + " needs more than 64 bits");
  }

  /** The double nearest to {@code a / b}. */
  public static double divide(BigInteger a, BigInteger b) {
    int shift = QUOTIENT_BITS + b.bitLength() - a.bitLength();
    BigInteger[] parts =
        a.abs()
            .shiftLeft(Math.max(shift, 0))
            .divideAndRemainder(b.abs().shiftLeft(Math.max(-shift, 0)));
    // The last bit records that something was left over, so that a near tie rounds as it should.
    long quotient = parts[0].longValue() | parts[1].signum();
    double magnitude = Math.scalb((double) quotient, -shift);
    return (a.signum() < 0) == (b.signum() < 0) ? magnitude : -magnitude;
  }
}
