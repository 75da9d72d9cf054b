package dev.threadx.compiler.value.operator;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.number.Decimals;
import dev.threadx.compiler.value.number.Doubles;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.number.Wholes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** Arithmetic on {@code BigInteger} and {@code BigDecimal}. */
public final class BigNumbers {

  private BigNumbers() {}

  private static void payFor(Arithmetic operator, Number a, Number b) {
    double digits = Digits.of(a) + Digits.of(b);
    if (operator == Arithmetic.POW) {
      double each =
          a instanceof BigInteger whole
              ? Math.max(whole.abs().bitLength() - 1, 0) * 0.31
              : Digits.of(a);
      digits += Digits.of(b) > Budget.SHORT ? 0 : each * Math.abs(b.doubleValue());
    } else if (operator == Arithmetic.SHL) {
      digits += Math.max(b.doubleValue(), 0) * 0.31;
    }
    if (digits > Budget.SHORT) {
      boolean divides =
          operator.compareTo(Arithmetic.FLOOR_DIV) >= 0 && operator.compareTo(Arithmetic.POW) <= 0;
      Digits.pay(
          Budget.current(),
          (long) digits,
          a instanceof BigDecimal
              && divides
              && (operator != Arithmetic.POW || Digits.of(b) > Budget.SHORT));
    }
  }

  static Number apply(Arithmetic operator, BigInteger a, BigInteger b) {
    payFor(operator, a, b);
    return switch (operator) {
      case ADD, SUM -> a.add(b);
      case SUB -> a.subtract(b);
      case MUL -> a.multiply(b);
      case DIV -> Wholes.divide(a, divisor(b));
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
      case ADD, SUM -> Decimals.add(a, b);
      case SUB -> Decimals.sub(a, b);
      case MUL -> Decimals.mul(a, b);
      case DIV -> Decimals.div(a, b);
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
