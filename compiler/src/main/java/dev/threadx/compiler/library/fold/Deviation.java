package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.number.AnyWhole;
import org.jspecify.annotations.Nullable;

/** The standard deviation of a sample, by Welford's method, which subtracts no large sums. */
public final class Deviation extends Sink {
  private static final long serialVersionUID = 1;

  private long count;
  private double mean;

  /** The sum of the squared distances from the mean. */
  private double squares;

  Deviation() {}

  public void add(@Nullable Object unused, @Nullable Object element) {
    add(null, Quantile.number(element, budget()).doubleValue());
  }

  @AnyWhole
  public void add(@Nullable Object unused, long element) {
    add(null, (double) element);
  }

  public void add(@Nullable Object unused, double element) {
    double distance = element - mean;
    mean += distance / (double) ++count;
    squares += distance * (element - mean);
  }

  @Override
  public Object result() {
    return count < 2 ? Marker.ABSENT : Math.sqrt(squares / (double) (count - 1));
  }

  @Override
  public void merge(Sink later) {
    Deviation other = (Deviation) later;
    if (other.count > 0) {
      double distance = other.mean - mean;
      double share = (double) other.count / (double) (count + other.count);
      squares += other.squares + (count == 0 ? 0 : distance * distance * (double) count * share);
      mean += distance * share;
      count += other.count;
    }
  }
}
