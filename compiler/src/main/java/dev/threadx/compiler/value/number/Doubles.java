package dev.threadx.compiler.value.number;

/** Arithmetic on doubles: IEEE 754, with Python's {@code //} and {@code %}. Nothing fails. */
public final class Doubles {
  private Doubles() {}

  public static double add(double a, double b) {
    return a + b;
  }

  public static double sub(double a, double b) {
    return a - b;
  }

  public static double mul(double a, double b) {
    return a * b;
  }

  public static double div(double a, double b) {
    return a / b;
  }

  /** Agrees with {@link #mod}, which flooring the rounded quotient would not: 1 // 0.1 is 9. */
  public static double floorDiv(double a, double b) {
    double rem = a % b;
    return rem != 0 && (rem < 0) != (b < 0) ? quot(a, b) - 1 : quot(a, b);
  }

  public static double mod(double a, double b) {
    double rem = a % b;
    if (rem == 0) {
      return Math.copySign(0, b);
    }
    return (rem < 0) != (b < 0) ? rem + b : rem;
  }

  public static double quot(double a, double b) {
    double rem = a % b;
    return Double.isNaN(rem) ? a / b : Math.copySign(Math.rint((a - rem) / b), a / b);
  }

  public static double rem(double a, double b) {
    return a % b;
  }

  public static double pow(double a, double b) {
    // Math.pow gives NaN for these, where IEEE 754 gives 1.
    return a == 1 || (a == -1 && Double.isInfinite(b)) ? 1 : Math.pow(a, b);
  }

  public static double neg(double a) {
    return -a;
  }

  public static double abs(double a) {
    return Math.abs(a);
  }
}
