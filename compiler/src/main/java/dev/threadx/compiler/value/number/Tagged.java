package dev.threadx.compiler.value.number;

/**
 * An Integer, a Long or a Double as a double and a tag. On these, {@code + - * /} and comparisons
 * give what {@code Arithmetic} gives, so long as every whole number on the way {@link #isExact}.
 * The tags of two operands combine by a bitwise or.
 */
public final class Tagged {
  public static final int INTEGER = 0;
  public static final int LONG = 1;
  public static final int DOUBLE = 3;

  private Tagged() {}

  /** Strictly below 2^53, since a larger whole number may have been rounded to just that. */
  public static boolean isExact(double value) {
    return Math.abs(value) < 0x1p53;
  }

  /** A whole product of zero has no sign. Adding 0.0 drops it, and adding -0.0 changes nothing. */
  public static double product(double value, int tags) {
    return value + Double.longBitsToDouble((long) (tags >> 1) << 63);
  }

  public static int tagOfResult(double value, int tags) {
    // A double outside the range of an int makes one of these differences negative.
    long signs =
        Double.doubleToRawLongBits(Integer.MAX_VALUE - value)
            | Double.doubleToRawLongBits(value - Integer.MIN_VALUE);
    return tags | (int) (signs >>> 63);
  }

  public static Number box(double value, int tag) {
    if (tag == DOUBLE) {
      return value;
    }
    if (tag == LONG) {
      return (long) value;
    }
    return (int) value;
  }

  /** The tag for a {@link Numbers#wideness}. */
  public static int ofWideness(int wideness) {
    return (wideness | -wideness) >>> 31;
  }
}
