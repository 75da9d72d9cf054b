package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.number.Wholes;
import dev.threadx.compiler.value.operator.Arithmetic;
import dev.threadx.compiler.value.operator.MapBuilder;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What {@code count}, {@code sum}, {@code mean}, {@code min} and {@code max} give, in one pass. */
public final class Stats extends Sink {
  private static final long serialVersionUID = 1;

  private final PartialSum sum = new PartialSum();
  private final Total mean = Total.of(FoldKind.MEAN, 0.0, 0, null);
  private final Total min = Total.of(FoldKind.MIN, Marker.ABSENT, 0, null);
  private final Total max = Total.of(FoldKind.MAX, Marker.ABSENT, 0, null);

  // A double between these changes neither extreme. They are NaN until that is known.
  private double low = Double.NaN;
  private double high = Double.NaN;

  Stats() {}

  public void add(@Nullable Object unused, @Nullable Object element) {
    sum.add(element);
    mean.add(element, null);
    extend(element);
  }

  public void add(@Nullable Object unused, int element) {
    sum.add(element);
    mean.add(element, null);
    if (!(element >= low && element <= high)) {
      extend(element);
    }
  }

  public void add(@Nullable Object unused, long element) {
    sum.add(element);
    mean.add(element, null);
    if (!((double) element > low && (double) element < high)) {
      extend(element);
    }
  }

  public void add(@Nullable Object unused, double element) {
    sum.add(element);
    mean.add(element, null);
    if (!(element >= low && element <= high)) {
      extend(element);
    }
  }

  @SuppressWarnings("unchecked") // It is compared only with its own class.
  public void add(@Nullable Object unused, BigDecimal element) {
    sum.add(element);
    mean.add(element, null);
    min.keepBest((Comparable<Object>) (Comparable<?>) element, null);
    max.keepBest((Comparable<Object>) (Comparable<?>) element, null);
    low = Double.NaN;
  }

  private void extend(@Nullable Object element) {
    min.keepBest(element, null);
    max.keepBest(element, null);
    low = exactly(min.value());
    high = exactly(max.value());
  }

  private static double exactly(@Nullable Object extreme) {
    return extreme instanceof Double
            || extreme instanceof Integer
            || (extreme instanceof Long whole && Wholes.isExactInDouble(whole))
        ? ((Number) extreme).doubleValue()
        : Double.NaN;
  }

  @Override
  public Object result() {
    long count = mean.count();
    return new MapBuilder()
        .put("count", count)
        .put("sum", sum.result())
        .put("mean", count == 0 ? null : Arithmetic.DIV.apply(mean.value(), count))
        .put("min", count == 0 ? null : min.value())
        .put("max", count == 0 ? null : max.value())
        .build();
  }

  @Override
  public void merge(Sink later) {
    Stats other = (Stats) later;
    if (other.mean.count() > 0) {
      sum.merge(other.sum);
      mean.merge(other.mean);
      extend(other.min.value());
      extend(other.max.value());
    }
  }
}
