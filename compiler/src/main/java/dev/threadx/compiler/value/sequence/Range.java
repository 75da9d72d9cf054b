package dev.threadx.compiler.value.sequence;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.error.Interrupts;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** What {@code range} gives. Its two classes tell a compiled loop the type of the elements. */
public abstract sealed class Range implements LazySequence {
  private final long start;
  private final long step;
  private final long size;
  private final Budget budget;

  private Range(long start, long step, long size, Budget budget) {
    this.start = start;
    this.step = step;
    this.size = size;
    this.budget = budget;
  }

  public static Range of(long start, long end, long step, boolean ints) {
    long size;
    if (step > 0 ? start >= end : start <= end) {
      size = 0;
    } else {
      // Unsigned, since the distance may take all 64 bits. No loop will reach the 2^63rd element.
      long last = Long.divideUnsigned((step > 0 ? end - start : start - end) - 1, Math.abs(step));
      size = last < 0 || last == Long.MAX_VALUE ? Long.MAX_VALUE : last + 1;
    }
    return ints
        ? new OfInt(start, step, size, Budget.current())
        : new OfLong(start, step, size, Budget.current());
  }

  public final Range slice(long from, long length) {
    long first = start + from * step;
    return this instanceof OfInt
        ? new OfInt(first, step, length, budget)
        : new OfLong(first, step, length, budget);
  }

  public final long start() {
    return start;
  }

  public final long step() {
    return step;
  }

  public final long size() {
    return size;
  }

  @Override
  public final long sizeHint() {
    return size;
  }

  @Override
  public final long knownSize() {
    return size;
  }

  @Override
  public final Budget budget() {
    return budget;
  }

  /** Call it before each element whose index has no bit of {@link Interrupts#MASK}. */
  public final void pay(long index) {
    if (index > 0) {
      Interrupts.check();
    }
    budget.steps(Math.min(Interrupts.MASK + 1, size - index));
  }

  @Override
  public final Iterator<@Nullable Object> iterator() {
    return new Iterator<>() {
      private long index;

      @Override
      public boolean hasNext() {
        return index < size;
      }

      @Override
      public Object next() {
        if (index >= size) {
          throw new NoSuchElementException();
        }
        if ((index & Interrupts.MASK) == 0) {
          pay(index);
        }
        long element = start + index++ * step;
        if (Range.this instanceof OfInt) {
          return (int) element;
        }
        return element;
      }
    };
  }

  @Override
  public final String toString() {
    return "range of " + size + " from " + start + " by " + step;
  }

  /** A range of {@code Integer}s. */
  public static final class OfInt extends Range {
    private OfInt(long start, long step, long size, Budget budget) {
      super(start, step, size, budget);
    }
  }

  /** A range of {@code Long}s. */
  public static final class OfLong extends Range {
    private OfLong(long start, long step, long size, Budget budget) {
      super(start, step, size, budget);
    }
  }
}
