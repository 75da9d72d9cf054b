package dev.threadx.compiler.value.sequence;

import dev.threadx.compiler.value.error.Marker;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** A cursor that has to find an element to know that there is one. */
public abstract class Lookahead implements Cursor {
  private @Nullable Object next;

  // Flags, since storing a reference costs a barrier of the collector's.
  private boolean found;
  private boolean closed;

  protected Lookahead() {}

  /** The next element; {@link Marker#SKIP} to be asked again; or {@link Marker#STOP} at the end. */
  protected abstract @Nullable Object advance();

  /** Lets go of what is open. It is called once. */
  protected abstract void release();

  /** Whether an element has been found, and not yet taken. */
  protected final boolean holdsOne() {
    return found;
  }

  @Override
  public boolean hasNext() {
    try {
      while (!found && !closed) {
        Object element = advance();
        if (element == Marker.STOP) {
          close();
        } else if (element != Marker.SKIP) {
          next = element;
          found = true;
        }
      }
    } catch (Throwable failure) {
      Sequences.abandon(failure, this);
      throw failure;
    }
    return found;
  }

  @Override
  public @Nullable Object next() {
    if (!found && !hasNext()) {
      throw new NoSuchElementException();
    }
    found = false;
    return next;
  }

  @Override
  public final void close() {
    found = false;
    if (!closed) {
      closed = true;
      release();
    }
  }
}
