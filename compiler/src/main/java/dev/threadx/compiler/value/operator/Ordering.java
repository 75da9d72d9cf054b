package dev.threadx.compiler.value.operator;

import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Depth;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.sequence.Sequences;
import java.io.Serializable;
import java.util.Date;
import org.jspecify.annotations.Nullable;

/** The order of sorts: that of {@code <}, with lists by their elements, and NaN and null last. */
public final class Ordering {
  /** A list that has been gone through, and paid for. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Tuple(@Nullable Object[] parts) implements Serializable {}

  /** The cells that a list as a key takes, besides one for each element. */
  public static final int CELLS_OF_A_TUPLE = 8;

  private Ordering() {}

  /** The key in the form that {@link #compare} takes. */
  public static @Nullable Object prepare(@Nullable Object adapted, Budget budget) {
    try {
      return prepared(adapted, budget);
    } catch (StackOverflowError e) {
      throw Depth.overflow();
    }
  }

  private static @Nullable Object prepared(@Nullable Object adapted, Budget budget) {
    Object key = Views.plain(adapted);
    if (key == null || key instanceof String || key instanceof Number) {
      return key;
    }
    if (Sequences.isListLike(key)) {
      budget.cells(CELLS_OF_A_TUPLE);
      @Nullable Object[] parts = budget.within(() -> Sequences.toList(key).toArray());
      for (int i = 0; i < parts.length; i++) {
        Object part = parts[i];
        parts[i] =
            part instanceof Comparable<?>
                ? prepared(part, budget)
                : budget.within(() -> prepared(part, budget));
      }
      return new Tuple(parts);
    }
    if (!Comparison.hasOrder(key)) {
      throw Fault.of(
          "needs numbers, Comparables or lists of them, but found " + Phrases.describe(key));
    }
    return key instanceof Date ? key : Equality.canonical(key);
  }

  /** {@code sign} is -1 for a falling order. */
  public static int compare(@Nullable Object a, @Nullable Object b, int sign) {
    if (a instanceof String x && b instanceof String y && x.length() <= Budget.SHORT) {
      return sign * x.compareTo(y);
    }
    if ((a instanceof Double || a instanceof Integer)
        && (b instanceof Double || b instanceof Integer)) {
      double difference = ((Number) a).doubleValue() - ((Number) b).doubleValue();
      if (!Double.isNaN(difference)) {
        return difference == 0 ? 0 : difference < 0 ? -sign : sign;
      }
    }
    if (rank(a) > 0 || rank(b) > 0) {
      return rank(a) - rank(b);
    }
    if (a instanceof Tuple x && b instanceof Tuple y) {
      for (int i = 0; i < Math.min(x.parts.length, y.parts.length); i++) {
        int order = compare(x.parts[i], y.parts[i], sign);
        if (order != 0) {
          return order;
        }
      }
      return sign * Integer.compare(x.parts.length, y.parts.length);
    }
    if (a instanceof Tuple || b instanceof Tuple) {
      throw Fault.of("cannot order a list against " + Phrases.describe(a instanceof Tuple ? b : a));
    }
    return sign * (int) Math.signum(Comparison.order(a, b, "sorting"));
  }

  private static int rank(@Nullable Object key) {
    return key == null ? 2 : Numbers.isNaN(key) ? 1 : 0;
  }
}
