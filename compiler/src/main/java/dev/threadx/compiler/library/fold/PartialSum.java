package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.number.AnyWhole;
import dev.threadx.compiler.value.number.Decimals;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.operator.Arithmetic;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The sum of a piece of the input. Whether whole numbers overflow depends on the pieces before, so
 * it keeps the extremes of its running total, and decides at the end.
 */
public final class PartialSum extends Sink {
  private static final long serialVersionUID = 1;

  // The whole numbers that come first: those set aside, and then a run that starts from 0.
  private BigInteger base = BigInteger.ZERO;
  private BigInteger lowest = BigInteger.ZERO;
  private BigInteger highest = BigInteger.ZERO;
  private long run;
  private long runLowest;
  private long runHighest;

  /**
   * Zero while the total has only risen, so that its extremes are its ends and need no tracking;
   * then -1 for good, so that mixed signs cause no unpredictable branch.
   */
  private long tracking;

  /** The whole sum, once a number of another kind has come. After that nothing overflows. */
  private @Nullable Number rest;

  /** Whether that is a double, which is then in {@link #real}. */
  private boolean isReal;

  private double real;

  /** Whether the extremes are only bounds, since a kernel has added some of the numbers. */
  private boolean rough;

  PartialSum() {}

  public static PartialSum start() {
    return new PartialSum();
  }

  /** Takes a kernel's total, if it has one. No running total of its whole numbers passed 2^62. */
  public static void skipTo(Object sink, @Nullable Object total) {
    PartialSum sum = (PartialSum) sink;
    if (total instanceof Long whole) {
      BigInteger bound = BigInteger.ONE.shiftLeft(62);
      sum.append(BigInteger.valueOf(whole), bound.negate(), bound);
      sum.rough = true;
    } else if (total != null) {
      sum.add(total);
    }
  }

  /** Whether it is too rough to tell if the sum overflows. */
  @Override
  public boolean isInDoubt() {
    return rough && !fits();
  }

  @Override
  public boolean mayHaveFailed() {
    return !fits();
  }

  private boolean fits() {
    setAside();
    return Numbers.isLong(lowest) && Numbers.isLong(highest);
  }

  public void add(@Nullable Object element) {
    if (element instanceof Integer || element instanceof Long) {
      add(((Number) element).longValue());
    } else if (element instanceof Double number) {
      add(number.doubleValue());
    } else {
      addOther(Views.plain(element));
    }
  }

  @AnyWhole
  public void add(long element) {
    long risen = run + element;
    if ((risen | element | tracking) >= 0) {
      run = risen;
    } else if (rest == null) {
      addWhole(element);
    } else {
      addOther(element);
    }
  }

  public void add(double element) {
    if (isReal) {
      real += element;
    } else {
      addOther(element);
    }
  }

  public void add(BigDecimal element) {
    if (rest instanceof BigDecimal sum
        && !(budget().isLimited() && (Digits.isLong(sum) || Digits.isLong(element)))) {
      rest = Decimals.add(sum, element);
    } else {
      addOther(element);
    }
  }

  private void addWhole(long value) {
    if (tracking == 0) {
      setAside();
      tracking = -1;
    }
    long sum = run + value;
    if (((run ^ sum) & (value ^ sum)) < 0) {
      setAside();
      sum = value;
    }
    run = sum;
    if (sum < runLowest) {
      runLowest = sum;
    } else if (sum > runHighest) {
      runHighest = sum;
    }
  }

  private void addOther(@Nullable Object element) {
    if (rest == null
        && element instanceof Number number
        && Numbers.kind(number).compareTo(Numbers.Kind.LONG) <= 0) {
      addWhole(number.longValue());
      return;
    }
    Object soFar = total();
    tracking = -1;
    rest = (Number) budget().within(() -> Arithmetic.SUM.apply(soFar, element));
    isReal = rest instanceof Double;
    real = isReal ? rest.doubleValue() : 0;
  }

  private Number total() {
    if (rest != null) {
      return isReal ? (Number) real : rest;
    }
    setAside();
    return Numbers.isLong(base) ? (Number) base.longValue() : base;
  }

  private void setAside() {
    long high = Math.max(runHighest, run);
    append(BigInteger.valueOf(run), BigInteger.valueOf(runLowest), BigInteger.valueOf(high));
    run = 0;
    runLowest = 0;
    runHighest = 0;
  }

  private void append(BigInteger sum, BigInteger low, BigInteger high) {
    lowest = lowest.min(base.add(low));
    highest = highest.max(base.add(high));
    base = base.add(sum);
  }

  @Override
  public Object result() {
    if (!fits()) {
      throw Fault.of("overflows: the sum needs more than 64 bits");
    }
    return total();
  }

  @Override
  public void merge(Sink later) {
    PartialSum other = (PartialSum) later;
    setAside();
    other.setAside();
    rough |= other.rough;
    if (rest != null || other.rest != null) {
      boolean wholeSoFar = rest == null;
      addOther(other.total());
      if (!wholeSoFar) {
        return;
      }
    }
    append(other.base, other.lowest, other.highest);
  }
}
