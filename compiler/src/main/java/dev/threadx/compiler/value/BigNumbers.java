package dev.threadx.compiler.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** Arithmetic on {@code BigInteger} and {@code BigDecimal}. */
final class BigNumbers {
  /** The 53 bits of a double, and enough more to round by. */
  private static final int QUOTIENT_BITS = 56;

  private BigNumbers() {}

  static Number apply(Arithmetic operator, BigInteger a, BigInteger b) {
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
