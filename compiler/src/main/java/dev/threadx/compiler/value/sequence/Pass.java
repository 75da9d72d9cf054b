package dev.threadx.compiler.value.sequence;

import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.error.Interrupts;
import java.util.AbstractCollection;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One pass over a sequence, which pays for its steps and notices an interrupt. A compiled loop
 * calls the static methods at the same points.
 */
public final class Pass implements Cursor {
  // How a pass is paid for.
  private static final int FREE = 0;

  /** What is in memory has an end, so a tight loop over it need not count as it goes. */
  public static final int AT_THE_END = 1;

  private static final int BY_THE_STEP = 2;

  /** It is the input, and cannot be measured beforehand. */
  private static final int EARNING = 3;

  private static final ArrayList<?> NONE = new ArrayList<>();

  private final Budget budget;

  /**
   * Null where the sequence is an {@code ArrayList}, which is read with no call that may be slow.
   */
  private final @Nullable Iterator<?> elements;

  @SuppressWarnings("NonApiType")
  private final ArrayList<?> list;

  private int size;
  private final int terms;
  private long count;
  private boolean closed;

  /** Opens the sequence. */
  public Pass(@Nullable Object sequence, Budget budget) {
    this.budget = budget;
    boolean direct = sequence != null && sequence.getClass() == ArrayList.class;
    this.list = direct ? (ArrayList<?>) Objects.requireNonNull(sequence) : NONE;
    this.size = list.size();
    this.elements = direct ? null : Sequences.iterate(sequence);
    this.terms = terms(budget, sequence);
  }

  @SuppressWarnings("ReferenceEquality")
  public static int terms(Budget budget, @Nullable Object sequence) {
    Object source = budget.isLimited() ? Views.plain(sequence) : null;
    if (sequence == null || source == null) {
      return FREE;
    }
    if (source instanceof AbstractCollection<?> all) {
      if (!(all instanceof AbstractList<?>) && Sequences.isLinkedView(all)) {
        budget.scan(all.size());
      }
      return AT_THE_END;
    }
    if (source instanceof LazySequence lazy && (lazy.budget() == budget || lazy.knownSize() > 0)) {
      return lazy.budget() == budget ? FREE : AT_THE_END;
    }
    if (source instanceof Collection<?> || source.getClass().isArray()) {
      return AT_THE_END;
    }
    return budget.claim(sequence instanceof LazySequence lazy ? lazy.origin() : sequence)
        ? EARNING
        : BY_THE_STEP;
  }

  public static void pulled(
      Budget budget, int terms, Iterator<?> source, @Nullable Object element) {
    if (terms == BY_THE_STEP) {
      budget.steps(1);
    } else if (terms == EARNING) {
      // A row of JSON has only the keys that are read, if the loop is compiled.
      int length = source instanceof Cursor cursor ? cursor.length() : -1;
      if (length >= 0) {
        budget.earn(length);
      } else {
        budget.earnFor(element);
      }
    }
  }

  public static void ended(Budget budget, int terms, long count) {
    if (terms == AT_THE_END) {
      budget.steps(count);
    }
  }

  /**
   * Whether the next element is in a list. This and the next two are small enough to be inlined.
   */
  public boolean hasListed() {
    return count < size;
  }

  /** The same, for an element of just this class. */
  public boolean hasListed(Class<?> type) {
    Object element = hasListed() ? list.get((int) count) : null;
    return element != null && element.getClass() == type;
  }

  public @Nullable Object nextListed() {
    return list.get((int) count++);
  }

  @Override
  public boolean hasNext() {
    if ((count & Interrupts.MASK) == Interrupts.MASK) {
      Interrupts.check();
    }
    return elements == null ? hasListed() : elements.hasNext();
  }

  @Override
  public @Nullable Object next() {
    if (elements == null) {
      return nextListed();
    }
    Object element = elements.next();
    count++;
    pulled(budget, terms, elements, element);
    return element;
  }

  /** Has a stream push its elements. After each, {@code taken} takes it, and asks for more. */
  public void push(BooleanSupplier taken) {
    if (elements instanceof StreamCursor stream) {
      stream.push(taken);
    }
  }

  @Override
  public String position() {
    return Sequences.position(elements, count);
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      size = 0;
      if (elements != null) {
        Sequences.close(elements);
      }
      ended(budget, terms, count);
    }
  }
}
