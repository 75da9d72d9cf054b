package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.library.scalar.Core;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.operator.Arithmetic;
import dev.threadx.compiler.value.operator.MapBuilder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What {@code count}, {@code sum}, {@code mean}, {@code min} and {@code max} give, in one pass. */
public final class Stats extends Sink {
  private static final long serialVersionUID = 1;

  private final PartialSum sum = new PartialSum();
  private long count;
  private Number total = 0.0;
  private @Nullable Number min;
  private @Nullable Number max;

  Stats() {}

  @Override
  public void add(@Nullable Object element, @Nullable Object key) {
    sum.add(element, key);
    Number number = (Number) Objects.requireNonNull(Views.plain(element));
    include(1, number, number, number);
  }

  private void include(long more, Number amount, @Nullable Number low, @Nullable Number high) {
    count += more;
    total = (Number) Arithmetic.SUM.apply(total, amount);
    min = min == null ? low : (Number) Core.min(min, low);
    max = max == null ? high : (Number) Core.max(max, high);
  }

  @Override
  public Object result() {
    return new MapBuilder()
        .put("count", count)
        .put("sum", sum.result())
        .put("mean", count == 0 ? null : Arithmetic.DIV.apply(total, count))
        .put("min", min)
        .put("max", max)
        .build();
  }

  @Override
  public void merge(Sink later) {
    Stats other = (Stats) later;
    if (other.count > 0) {
      sum.merge(other.sum);
      include(other.count, other.total, other.min, other.max);
    }
  }
}
