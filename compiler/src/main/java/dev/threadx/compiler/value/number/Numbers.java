package dev.threadx.compiler.value.number;

import dev.threadx.compiler.value.budget.Digits;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/** The kinds of number, and how one becomes another. */
public final class Numbers {
  /** Arithmetic is done in the later kind of its two operands. */
  public enum Kind {
    INT,
    LONG,
    BIG_INTEGER,
    DOUBLE,
    BIG_DECIMAL;

    public Kind widen(Kind other) {
      return compareTo(other) >= 0 ? this : other;
    }

    public boolean isWhole() {
      return compareTo(BIG_INTEGER) <= 0;
    }
  }

  private Numbers() {}

  public static Kind kind(Number number) {
    Kind kind = kindOfBox(number.getClass());
    if (kind != null) {
      return kind;
    }
    if (number instanceof BigInteger) {
      return Kind.BIG_INTEGER;
    }
    if (number instanceof BigDecimal) {
      return Kind.BIG_DECIMAL;
    }
    if (number instanceof AtomicInteger) {
      return Kind.INT;
    }
    boolean whole =
        number instanceof AtomicLong
            || number instanceof LongAdder
            || number instanceof LongAccumulator;
    return whole ? Kind.LONG : Kind.DOUBLE;
  }

  /** The kind of the six boxes of primitive numbers, and null for any other class. */
  public static @Nullable Kind kindOfBox(Class<?> type) {
    if (type == Integer.class || type == Short.class || type == Byte.class) {
      return Kind.INT;
    }
    if (type == Long.class) {
      return Kind.LONG;
    }
    return type == Double.class || type == Float.class ? Kind.DOUBLE : null;
  }

  public static boolean isBox(Class<?> type) {
    return kindOfBox(type) != null;
  }

  /** Whether this is a whole number of at most 64 bits. */
  public static boolean isLong(@Nullable Object value) {
    return value instanceof Number number
        && (kind(number).compareTo(Kind.LONG) <= 0
            || (number instanceof BigInteger big && big.bitLength() < Long.SIZE));
  }

  public static boolean fitsInt(long value) {
    return value == (int) value;
  }

  /**
   * Zero just if it fits an int. Without a branch, the JIT drops it where the result is not used.
   */
  public static int wideness(long value) {
    return (int) ((value - Integer.MIN_VALUE) >>> Integer.SIZE);
  }

  /** The result of arithmetic on {@code Integer}s: an {@code Integer} if it fits. */
  public static Number narrow(long value) {
    if (fitsInt(value)) {
      return (int) value;
    }
    return value;
  }

  public static BigInteger toBigInteger(Number whole) {
    return whole instanceof BigInteger big ? big : BigInteger.valueOf(whole.longValue());
  }

  /** A double enters by its shortest decimal spelling, so that 0.1 is one tenth. */
  public static BigDecimal toBigDecimal(Number number) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    }
    if (kind(number).isWhole()) {
      return number instanceof BigInteger big
          ? new BigDecimal(big)
          : BigDecimal.valueOf(number.longValue());
    }
    return number instanceof Float single && Float.isFinite(single)
        ? new BigDecimal(NumberOutput.toString(single.floatValue(), true))
        : Decimals.of(number.doubleValue());
  }

  /**
   * Orders by value: below, at or above zero, and NaN where either is NaN. Beside a decimal, the
   * value of a fractional double is its shortest spelling.
   */
  public static double compare(Number a, Number b) {
    Kind left = kind(a);
    Kind right = kind(b);
    if (left == Kind.DOUBLE && right == Kind.DOUBLE) {
      double x = a.doubleValue();
      double y = b.doubleValue();
      return x == y ? 0 : x - y;
    }
    if (left == Kind.DOUBLE) {
      return -compare(b, a);
    }
    boolean small = left.compareTo(Kind.LONG) <= 0;
    if (small && right.compareTo(Kind.LONG) <= 0) {
      return Long.compare(a.longValue(), b.longValue());
    }
    Digits.payFor(a);
    Digits.payFor(b);
    if (right != Kind.DOUBLE) {
      return toBigDecimal(a).compareTo(toBigDecimal(b));
    }
    double y = b.doubleValue();
    if (small) {
      return compare(a.longValue(), y);
    }
    return Decimals.compare(toBigDecimal(a), y);
  }

  /** As above. Rounding {@code a} to a double settles it, unless that makes the two equal. */
  public static double compare(long a, double b) {
    double difference = (double) a - b;
    if (difference != 0) {
      return difference;
    }
    return b >= 0x1p63 ? -1 : Long.compare(a, (long) b);
  }

  public static boolean isNaN(@Nullable Object value) {
    return value instanceof Number number
        && kind(number) == Kind.DOUBLE
        && Double.isNaN(number.doubleValue());
  }
}
