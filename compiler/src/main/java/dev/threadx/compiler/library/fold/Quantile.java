package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.number.AnyWhole;
import dev.threadx.compiler.value.number.Decimals;
import dev.threadx.compiler.value.operator.Arithmetic;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A percentile, on the straight line between the two nearest elements. Decimals stay exact. */
public final class Quantile extends Sink {
  private static final long serialVersionUID = 1;

  private final double percent;
  private double[] reals = new double[16];
  private int size;
  private final ArrayList<BigDecimal> decimals = new ArrayList<>();

  Quantile(double percent) {
    this.percent = percent;
  }

  static Number number(@Nullable Object element, Budget budget) {
    if (!(Views.plain(element) instanceof Number number)) {
      throw Fault.of("needs numbers, but found " + Phrases.describe(element));
    }
    Digits.pay(budget, Digits.of(number), false);
    return number;
  }

  public void add(@Nullable Object unused, @Nullable Object element) {
    Number number = number(element, budget());
    if (number instanceof BigDecimal decimal) {
      budget().keep(decimal);
      decimals.add(decimal);
    } else {
      add(null, number.doubleValue());
    }
  }

  @AnyWhole
  public void add(@Nullable Object unused, long element) {
    add(null, (double) element);
  }

  public void add(@Nullable Object unused, double element) {
    if (size == reals.length) {
      budget().cells(2L * size);
      reals = Arrays.copyOf(reals, 2 * size);
    }
    reals[size++] = element;
  }

  @Override
  public Object result() {
    if (!decimals.isEmpty()) {
      return exactly();
    }
    if (size == 0) {
      return Marker.ABSENT;
    }
    Arrays.sort(reals, 0, size);
    double rank = percent * (size - 1) / 100;
    double low = reals[(int) rank];
    double high = reals[(int) Math.ceil(rank)];
    double share = rank - Math.floor(rank);
    return Double.isNaN(reals[size - 1])
        ? Double.NaN
        : low == high
            ? low
            : Double.isFinite(high - low)
                ? low + (high - low) * share
                : low * (1 - share) + high * share;
  }

  private Object exactly() {
    List<BigDecimal> all = new ArrayList<>(decimals);
    Arrays.stream(reals, 0, size).mapToObj(Decimals::of).forEach(all::add);
    Collections.sort(all);
    BigDecimal rank =
        Decimals.of(percent).multiply(BigDecimal.valueOf(all.size() - 1L)).movePointLeft(2);
    BigDecimal low = all.get(rank.intValue());
    BigDecimal share = rank.remainder(BigDecimal.ONE).stripTrailingZeros();
    if (share.signum() == 0) {
      return low;
    }
    BigDecimal between =
        (BigDecimal)
            Arithmetic.ADD.apply(
                low,
                Arithmetic.MUL.apply(
                    Arithmetic.SUB.apply(all.get(rank.intValue() + 1), low), share));
    BigDecimal trimmed = between.stripTrailingZeros();
    return trimmed.setScale(Math.max(trimmed.scale(), low.scale()));
  }

  @Override
  public void merge(Sink later) {
    Quantile other = (Quantile) later;
    decimals.addAll(other.decimals);
    for (int i = 0; i < other.size; i++) {
      add(null, other.reals[i]);
    }
  }
}
