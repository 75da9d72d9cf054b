package dev.threadx.compiler.emit.loop;

import dev.threadx.compiler.emit.jvm.Closure;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * The parent of a compiled iterator over maps and filters of a list or an array.
 *
 * <p>A number waits unboxed, and is boxed in {@code next}. Each subclass has that method and {@code
 * hasNext} of its own, and so its own profile: the JIT then inlines both, and a caller that unboxes
 * the number at once allocates nothing.
 */
public abstract class Puller extends Closure implements Cursor {
  // States. An int, since storing a reference costs a barrier of the collector's.
  private static final int EMPTY = 0;
  static final int CLOSED = 1;
  static final int INTEGER = 2;
  static final int LONG = 3;
  static final int DOUBLE = 4;
  static final int OBJECT = 5;

  public int index;
  public int size;
  public long whole;
  public double real;
  public @Nullable Object object;
  private int state;
  private @Nullable Object source;

  /** Null once the pass is paid for. */
  private @Nullable Budget budget;

  protected Puller() {}

  final Puller open(@Nullable Object[] values, Object sequence, int length, Budget payer) {
    payer.opened();
    Puller opened = (Puller) bind(values);
    opened.source = sequence;
    opened.size = length;
    opened.budget = payer;
    return opened;
  }

  /** Goes on from {@link #index}, puts the next element in its field, and gives the new state. */
  protected abstract int pull(@Nullable Object sequence);

  /** Whether the next element has still to be pulled. */
  public final boolean isEmpty() {
    return state == EMPTY;
  }

  public final boolean isOpen() {
    return state != CLOSED;
  }

  /** The argument of {@link #pull}. If that fails, the iterator stays closed. */
  public final @Nullable Object beforePull() {
    state = CLOSED;
    return source;
  }

  /** Takes the result of {@link #pull}, and says whether there is an element. */
  public final boolean afterPull(int found) {
    if (found == CLOSED) {
      close();
      return false;
    }
    state = found;
    return true;
  }

  /** Says which field has the next element, and moves past it. */
  public final int take() {
    if (state <= CLOSED && !hasNext()) {
      throw new NoSuchElementException();
    }
    int kept = state;
    state = EMPTY;
    return kept;
  }

  @Override
  public final String position() {
    return Sequences.position(null, index);
  }

  @Override
  public final void close() {
    state = CLOSED;
    Budget payer = budget;
    budget = null;
    if (payer != null) {
      payer.closed();
      payer.steps(index);
    }
  }
}
