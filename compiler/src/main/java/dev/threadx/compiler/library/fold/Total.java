package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.library.scalar.Core;
import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.number.AnyWhole;
import dev.threadx.compiler.value.number.Decimals;
import dev.threadx.compiler.value.number.Wholes;
import dev.threadx.compiler.value.operator.Arithmetic;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A fold that is under way outside a loop of its own: in a group, or at the end of a piece. Several
 * folds over the same elements are a chain.
 */
public final class Total implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int BOXED = 0;
  private static final int INTEGER = 1;
  private static final int LONG = 2;
  private static final int DOUBLE = 3;

  private final FoldKind kind;
  private final @Nullable Total next;

  @SuppressWarnings("serial") // It travels if the data can.
  private @Nullable Object value;

  /** Says whether the value is there, or is a number in one of the two fields below. */
  private int form;

  private long whole;
  private double real;
  private long count;
  private @Nullable RuntimeException failure;

  private Total(FoldKind kind, @Nullable Object value, long count, @Nullable Total next) {
    this.kind = kind;
    set(value);
    this.count = count;
    this.next = next;
  }

  public static Total of(FoldKind kind, @Nullable Object value, long count, @Nullable Total next) {
    return new Total(kind, value, count, next);
  }

  public @Nullable Total next() {
    return next;
  }

  public @Nullable Object value() {
    return form == BOXED ? value : boxed();
  }

  private Object boxed() {
    return form == DOUBLE ? (Object) real : form == LONG ? (Object) whole : (Object) (int) whole;
  }

  private void set(@Nullable Object total) {
    form =
        total instanceof Double
            ? DOUBLE
            : total instanceof Long ? LONG : total instanceof Integer ? INTEGER : BOXED;
    if (form == BOXED) {
      value = total;
    } else if (total instanceof Number number) {
      whole = number.longValue();
      real = number.doubleValue();
    }
  }

  public long count() {
    return count;
  }

  /** Takes the total that one more element gave. */
  public void advance(@Nullable Object newValue) {
    set(newValue);
    count++;
  }

  /** Counts an element that leaves the total as it is. */
  public void tally() {
    count++;
  }

  // The steps of sum and mean, of min and of max. The overloads on Object are the meaning.

  public void add(@Nullable Object element, @Nullable Object budget) {
    Object addend = Views.plain(element);
    advance(payer(budget, addend).within(() -> Arithmetic.SUM.apply(value(), addend)));
  }

  @AnyWhole
  public void add(long element, @Nullable Object budget) {
    if (form == LONG) {
      whole = Wholes.add(whole, element);
      count++;
    } else if (form == DOUBLE) {
      real += (double) element;
      count++;
    } else {
      add((Object) element, budget);
    }
  }

  public void add(double element, @Nullable Object budget) {
    if (form == DOUBLE) {
      real += element;
      count++;
    } else if (form == LONG) {
      real = (double) whole + element;
      form = DOUBLE;
      count++;
    } else {
      add((Object) element, budget);
    }
  }

  public void add(BigDecimal element, @Nullable Object budget) {
    if (form == BOXED
        && value instanceof BigDecimal sum
        && (budget == null || !(Digits.isLong(sum) || Digits.isLong(element)))) {
      value = Decimals.add(sum, element);
      count++;
    } else {
      add((Object) element, budget);
    }
  }

  /** Keeps the lesser if the total is of {@code min}, and else the greater. */
  public void keepBest(@Nullable Object element, @Nullable Object budget) {
    Object best = value();
    Object other = Views.plain(element);
    advance(
        best == Marker.ABSENT
            ? Intrinsics.ordered(other)
            : payer(budget, other)
                .within(
                    () -> kind == FoldKind.MIN ? Core.min(best, other) : Core.max(best, other)));
  }

  public void keepBest(int element, @Nullable Object budget) {
    if (form == INTEGER) {
      whole =
          kind == FoldKind.MIN ? Math.min((int) whole, element) : Math.max((int) whole, element);
      count++;
    } else if (form == DOUBLE && isWorse(element, real)) {
      count++;
    } else {
      keepBest((Object) element, budget);
    }
  }

  public void keepBest(long element, @Nullable Object budget) {
    if (form == LONG) {
      whole = kind == FoldKind.MIN ? Math.min(whole, element) : Math.max(whole, element);
      count++;
    } else {
      keepBest((Object) element, budget);
    }
  }

  public void keepBest(double element, @Nullable Object budget) {
    if (form == DOUBLE) {
      real = kind == FoldKind.MIN ? Core.min(real, element) : Core.max(real, element);
      count++;
    } else if (form == INTEGER && isWorse(element, (double) whole)) {
      count++;
    } else {
      keepBest((Object) element, budget);
    }
  }

  public void keepBest(Comparable<Object> element, @Nullable Object budget) {
    Object best = value;
    if (form == BOXED
        && best != null
        && best.getClass() == element.getClass()
        && (budget == null || !(Digits.isLong(best) || Digits.isLong(element)))) {
      int order = element.compareTo(best);
      if (kind == FoldKind.MIN ? order < 0 : order > 0) {
        value = element;
      }
      count++;
    } else {
      keepBest((Object) element, budget);
    }
  }

  private boolean isWorse(double element, double best) {
    return kind == FoldKind.MIN ? element >= best : element <= best;
  }

  /** Only what is long costs anything to add or to compare. */
  private Budget payer(@Nullable Object budget, @Nullable Object element) {
    return budget != null && (Digits.isLong(element) || Digits.isLong(value))
        ? (Budget) budget
        : Budget.NONE;
  }

  /** Whether it is of a fold that ends at the first element to reach it, and one has. */
  public boolean isSettled() {
    return kind.takesOne() && count > 0;
  }

  /** Feeds such a fold in a piece, where a failure counts only if no earlier piece settled it. */
  public void tentatively(Function<@Nullable Object, ?> feed, @Nullable Object element) {
    try {
      Object unused = feed.apply(element);
    } catch (RuntimeException e) {
      failure = e;
      count++;
    }
  }

  /** The value, for making the result of. */
  public @Nullable Object finalValue() {
    if (failure != null) {
      throw failure;
    }
    return value();
  }

  /** Takes in the chain for the elements that come next. */
  public void merge(Total later) {
    for (Total a = this, b = later; a != null && b != null; a = a.next, b = b.next) {
      if (!a.isSettled()) {
        a.set(a.merged(a.value(), b.value()));
        a.count += b.count;
        a.failure = b.failure;
      }
    }
  }

  private @Nullable Object merged(@Nullable Object value, @Nullable Object other) {
    if (value == Marker.ABSENT || other == Marker.ABSENT) {
      return value == Marker.ABSENT ? other : value;
    }
    if (value instanceof Sink sink && other instanceof Sink later) {
      sink.merge(later);
    }
    return switch (kind) {
      case MIN -> Core.min(value, other);
      case MAX -> Core.max(value, other);
      case MEAN -> Arithmetic.SUM.apply(value, other);
      case TO_LIST -> Intrinsics.appendAll(Objects.requireNonNull(value), other);
      default -> value;
    };
  }
}
