package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.number.AnyWhole;
import dev.threadx.compiler.value.operator.Ordering;
import org.jspecify.annotations.Nullable;

/** The first element in the order of a sort. */
public final class Best extends Sink {
  private static final long serialVersionUID = 1;

  private final int sign;

  @SuppressWarnings("serial") // It travels if the data can.
  private @Nullable Object best = Marker.ABSENT;

  @SuppressWarnings("serial")
  private @Nullable Object bestKey;

  /** The best key times the sign, if it is a double; and otherwise NaN. */
  private double real = Double.NaN;

  private boolean isWhole;
  private long whole;

  Best(int sign) {
    this.sign = sign;
  }

  public void add(@Nullable Object element, @Nullable Object key) {
    offer(element, Ordering.prepare(key, budget()));
  }

  @AnyWhole
  public void add(@Nullable Object element, long key) {
    if (!isWhole || (sign > 0 ? key < whole : key > whole)) {
      offer(element, key);
    }
  }

  public void add(@Nullable Object element, double key) {
    if (!(sign * key >= real)) {
      offer(element, key);
    }
  }

  public void add(@Nullable Object element, Comparable<Object> key) {
    Object own = bestKey;
    if (own == null
        || own.getClass() != key.getClass()
        || sign * Integer.signum(key.compareTo(own)) < 0) {
      offer(element, key);
    }
  }

  private void offer(@Nullable Object element, @Nullable Object key) {
    budget().scan(key instanceof String text ? text.length() : 0);
    if (best == Marker.ABSENT || Ordering.compare(key, bestKey, sign) < 0) {
      best = element;
      bestKey = key;
      real = key instanceof Double number ? sign * number : Double.NaN;
      isWhole = key instanceof Integer || key instanceof Long;
      whole = isWhole && key instanceof Number number ? number.longValue() : 0;
    }
  }

  @Override
  public @Nullable Object result() {
    return best;
  }

  @Override
  public void merge(Sink later) {
    Best other = (Best) later;
    if (other.best != Marker.ABSENT) {
      offer(other.best, other.bestKey);
    }
  }
}
