package dev.threadx.compiler.library.scalar;

import dev.threadx.compiler.library.contract.Light;
import dev.threadx.compiler.library.contract.Pure;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.operator.Comparison;
import dev.threadx.compiler.value.operator.Text;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Range;
import dev.threadx.compiler.value.sequence.Sequences;
import java.lang.reflect.Array;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The core functions. */
@Pure
public final class Core {
  private Core() {}

  public static Range range(@Nullable Object end) {
    return Range.of(0, bound(end, 0), 1, isInt(end));
  }

  public static Range range(@Nullable Object start, @Nullable Object end) {
    return range(start, end, 1);
  }

  public static Range range(@Nullable Object start, @Nullable Object end, @Nullable Object step) {
    long from = bound(start, 0);
    long to = bound(end, 1);
    long by = bound(step, 2);
    if (by == 0) {
      throw Fault.operand(2, step, "but the step of a range cannot be zero");
    }
    return Range.of(from, to, by, isInt(start) && isInt(end) && isInt(step));
  }

  @Light
  public static int len(int[] numbers) {
    return numbers.length;
  }

  @Light
  public static int len(long[] numbers) {
    return numbers.length;
  }

  @Light
  public static int len(double[] numbers) {
    return numbers.length;
  }

  @Light
  public static int len(String text) {
    return text.length();
  }

  @Light
  public static int len(Collection<?> collection) {
    return collection.size();
  }

  @Light
  public static int len(Map<?, ?> map) {
    return map.size();
  }

  public static int len(@Nullable Object value) {
    if (value instanceof Collection<?> collection) {
      return collection.size();
    }
    if (value instanceof CharSequence text) {
      return text.length();
    }
    if (value instanceof Map<?, ?> map) {
      return map.size();
    }
    if (value == null || !Sequences.isSequence(value)) {
      throw Fault.operand(0, value, "but len needs a string, a map or a sequence");
    }
    if (value.getClass().isArray()) {
      return Array.getLength(value);
    }
    long length = value instanceof Range range ? range.size() : count(value);
    if (!Numbers.fitsInt(length)) {
      throw Fault.of("overflows: the length is over 2147483647, so use count");
    }
    return (int) length;
  }

  @Light
  public static String str(@Nullable Object value) {
    return Text.of(value);
  }

  @Light
  public static String str(String text) {
    return text;
  }

  /** As {@code str}, for a part of a chain of {@link Texts}. */
  @Light
  public static Object spelled(@Nullable Object value) {
    return value instanceof Integer || value instanceof Long ? value : str(value);
  }

  @Light
  public static int spelled(int whole) {
    return whole;
  }

  @Light
  public static long spelled(long whole) {
    return whole;
  }

  @Light
  public static String spelled(String text) {
    return text;
  }

  @Light
  public static String spelled(double real) {
    return str(real);
  }

  @Light
  public static String str(int whole) {
    return Integer.toString(whole);
  }

  @Light
  public static String str(long whole) {
    return Long.toString(whole);
  }

  @Light
  public static String str(double real) {
    return Text.of(real);
  }

  @Light
  public static String str(LocalDate date) {
    return date.toString();
  }

  @Light
  public static int min(int a, int b) {
    return Math.min(a, b);
  }

  @Light
  public static long min(long a, long b) {
    return Math.min(a, b);
  }

  @Light
  public static double min(double a, double b) {
    return a <= b || Double.isNaN(a) ? a : b;
  }

  @Light
  public static LocalDate min(LocalDate a, LocalDate b) {
    return a.compareTo(b) <= 0 ? a : b;
  }

  public static @Nullable Object min(Comparable<Object> a, Comparable<Object> b, Budget budget) {
    return areAlike(a, b, budget) ? (a.compareTo(b) <= 0 ? a : b) : budget.within(() -> min(a, b));
  }

  @Light
  public static @Nullable Object min(@Nullable Object a, @Nullable Object b) {
    return Comparison.order(a, b, "min") <= 0 || Numbers.isNaN(a) ? a : b;
  }

  @Light
  public static int max(int a, int b) {
    return Math.max(a, b);
  }

  @Light
  public static long max(long a, long b) {
    return Math.max(a, b);
  }

  @Light
  public static double max(double a, double b) {
    return a >= b || Double.isNaN(a) ? a : b;
  }

  @Light
  public static LocalDate max(LocalDate a, LocalDate b) {
    return a.compareTo(b) >= 0 ? a : b;
  }

  public static @Nullable Object max(Comparable<Object> a, Comparable<Object> b, Budget budget) {
    return areAlike(a, b, budget) ? (a.compareTo(b) >= 0 ? a : b) : budget.within(() -> max(a, b));
  }

  @Light
  public static @Nullable Object max(@Nullable Object a, @Nullable Object b) {
    return Comparison.order(a, b, "max") >= 0 || Numbers.isNaN(a) ? a : b;
  }

  /** Never returns. */
  @Light
  public static Object fail(@Nullable Object message) {
    throw Fault.of("fails: " + Text.of(message).replaceAll("\\R", " "));
  }

  private static boolean areAlike(Object a, Object b, Budget budget) {
    return a.getClass() == b.getClass()
        && !(budget.isLimited() && (Digits.isLong(a) || Digits.isLong(b)));
  }

  private static boolean isInt(@Nullable Object value) {
    return value instanceof Number number && Numbers.kind(number) == Numbers.Kind.INT;
  }

  private static long bound(@Nullable Object value, int operand) {
    if (value instanceof Number number && Numbers.isLong(number)) {
      return number.longValue();
    }
    throw Fault.operand(operand, value, "but range needs whole numbers of at most 64 bits");
  }

  private static long count(Object sequence) {
    try (Cursor elements = Sequences.open(sequence)) {
      long count = 0;
      while (count <= Integer.MAX_VALUE && elements.hasNext()) {
        elements.next();
        count++;
      }
      return count;
    }
  }
}
