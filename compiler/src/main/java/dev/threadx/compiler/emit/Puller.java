package dev.threadx.compiler.emit;

import dev.threadx.compiler.value.Cursor;
import dev.threadx.compiler.value.Marker;
import dev.threadx.compiler.value.Sequences;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * The parent of a compiled iterator over maps and filters of a list or an array. Its {@code apply}
 * takes the source, goes on from {@link #index}, and gives the next element or {@link Marker#SKIP}.
 *
 * <p>A number waits unboxed, and is boxed in {@link #next}. A caller that unboxes it at once then
 * allocates nothing.
 */
public abstract class Puller extends Closure implements Cursor {
  /** What {@code apply} gives for an element that it has put in a field. */
  enum Unboxed {
    INTEGER,
    LONG,
    DOUBLE
  }

  // States. An int, since storing a reference costs a barrier of the collector's.
  private static final int EMPTY = 0;
  private static final int CLOSED = 1;
  private static final int INTEGER = 2;
  private static final int LONG = 3;
  private static final int DOUBLE = 4;
  private static final int OBJECT = 5;

  int index;
  int size;
  long whole;
  double real;
  private int state;
  private @Nullable Object source;
  private @Nullable Object object;

  protected Puller() {}

  final Puller open(@Nullable Object[] values, Object sequence, int length) {
    Puller opened = (Puller) bind(values);
    opened.source = sequence;
    opened.size = length;
    return opened;
  }

  @Override
  public final boolean hasNext() {
    if (state == EMPTY) {
      state = CLOSED; // So it stays, if this fails.
      state = keep(apply(source));
    }
    return state != CLOSED;
  }

  @Override
  public final @Nullable Object next() {
    if (state <= CLOSED && !hasNext()) {
      throw new NoSuchElementException();
    }
    int kept = state;
    state = EMPTY;
    if (kept == INTEGER) {
      return (int) whole;
    }
    if (kept == LONG) {
      return whole;
    }
    return kept == DOUBLE ? (Object) real : object;
  }

  @Override
  public final String position() {
    return Sequences.position(null, index);
  }

  @Override
  public final void close() {
    state = CLOSED;
  }

  private int keep(@Nullable Object element) {
    if (element == Unboxed.INTEGER) {
      return INTEGER;
    }
    if (element == Unboxed.LONG || element == Unboxed.DOUBLE) {
      return element == Unboxed.LONG ? LONG : DOUBLE;
    }
    object = element;
    return element == Marker.SKIP ? CLOSED : OBJECT;
  }
}
