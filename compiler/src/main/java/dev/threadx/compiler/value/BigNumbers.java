package dev.threadx.compiler.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** Arithmetic on {@code BigInteger} and {@code BigDecimal}. */
public final class BigNumbers {
  /** The 53 bits of a double, and enough more to round by. */
  private static final int QUOTIENT_BITS = 56;

  private BigNumbers() {}

  /** How many digits writing it out in full takes; 0 for a primitive's box. */
  public static long digits(Number number) {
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
    long digits = digits(number);
    if (digits > Budget.SHORT) {
      Budget.current().steps(work(digits));
    }
  }

  private static void payFor(Arithmetic operator, Number a, Number b) {
    double digits = digits(a) + digits(b);
    if (operator == Arithmetic.POW) {
      double each =
          a instanceof BigInteger whole
              ? Math.max(whole.abs().bitLength() - 1, 0) * 0.31
              : digits(a);
      digits += digits(b) > Budget.SHORT ? 0 : each * Math.abs(b.doubleValue());
    } else if (operator == Arithmetic.SHL) {
      digits += Math.max(b.doubleValue(), 0) * 0.31;
    }
    if (digits > Budget.SHORT) {
      boolean divides =
          operator.compareTo(Arithmetic.FLOOR_DIV) >= 0 && operator.compareTo(Arithmetic.POW) <= 0;
      pay(
          Budget.current(),
          (long) digits,
          a instanceof BigDecimal
              && divides
              && (operator != Arithmetic.POW || digits(b) > Budget.SHORT));
    }
  }

  static Number apply(Arithmetic operator, BigInteger a, BigInteger b) {
    payFor(operator, a, b);
    return switch (operator) {
      case ADD, SUM -> a.add(b);
      case SUB -> a.subtract(b);
      case MUL -> a.multiply(b);
      case DIV -> divide(a, divisor(b));
      case QUOT -> a.divide(divisor(b));
      case REM -> a.remainder(divisor(b));
      case FLOOR_DIV -> a.subtract(mod(a, b)).divide(b);
      case MOD -> mod(a, b);
      case POW -> pow(a, b);
      case AND -> a.and(b);
      case OR -> a.or(b);
      case XOR -> a.xor(b);
      case SHL -> a.shiftLeft(distance(b));
      case SHR -> a.shiftRight(distance(b));
      case NEG -> a.negate();
      case ABS -> a.abs();
      case NOT -> a.not();
    };
  }

  static Number apply(Arithmetic operator, BigDecimal a, BigDecimal b) {
    payFor(operator, a, b);
    return switch (operator) {
      case ADD, SUM -> a.add(b);
      case SUB -> a.subtract(b);
      case MUL -> a.multiply(b);
      case DIV -> a.divide(divisor(b), MathContext.DECIMAL128);
      case QUOT -> a.divideToIntegralValue(divisor(b));
      case REM -> a.remainder(divisor(b));
      case FLOOR_DIV -> a.subtract(mod(a, b)).divideToIntegralValue(b);
      case MOD -> mod(a, b);
      case POW -> pow(a, b);
      case NEG -> a.negate();
      case ABS -> a.abs();
      case AND, OR, XOR, SHL, SHR, NOT -> throw new AssertionError(operator);
    };
  }

  /** The double nearest to {@code a / b}. */
  static double divide(BigInteger a, BigInteger b) {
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

  private static Number pow(BigInteger base, BigInteger exponent) {
    if (exponent.signum() < 0) {
      return Wholes.inversePow(base.doubleValue(), exponent);
    }
    return base.pow(exponent.intValueExact());
  }

  private static BigDecimal pow(BigDecimal base, BigDecimal exponent) {
    if (exponent.stripTrailingZeros().scale() > 0) {
      return Numbers.toBigDecimal(Doubles.pow(base.doubleValue(), exponent.doubleValue()));
    }
    int n = exponent.intValueExact();
    return n >= 0 ? base.pow(n) : divisor(base).pow(n, MathContext.DECIMAL128);
  }

  private static BigInteger mod(BigInteger a, BigInteger b) {
    BigInteger rem = a.remainder(divisor(b));
    return rem.signum() * b.signum() < 0 ? rem.add(b) : rem;
  }

  private static BigDecimal mod(BigDecimal a, BigDecimal b) {
    BigDecimal rem = a.remainder(divisor(b));
    return rem.signum() * b.signum() < 0 ? rem.add(b) : rem;
  }

  private static BigInteger divisor(BigInteger b) {
    Wholes.checkDivisor(b.signum());
    return b;
  }

  private static BigDecimal divisor(BigDecimal b) {
    Wholes.checkDivisor(b.signum());
    return b;
  }

  private static int distance(BigInteger b) {
    Wholes.checkShift(b.signum());
    return b.min(BigInteger.valueOf(Integer.MAX_VALUE)).intValue();
  }
}
