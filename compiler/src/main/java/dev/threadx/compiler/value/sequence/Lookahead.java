package dev.threadx.compiler.value.sequence;

import dev.threadx.compiler.value.error.Marker;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** A cursor that has to find an element to know that there is one. */
public abstract class Lookahead implements Cursor {
  private @Nullable Object next = Marker.SKIP;

  protected Lookahead() {}

  /** The next element; {@link Marker#SKIP} to be asked again; or {@link Marker#STOP} at the end. */
  protected abstract @Nullable Object advance();

  /** Lets go of what is open. It is called once. */
  protected abstract void release();

  @Override
  public final boolean hasNext() {
    try {
      while (next == Marker.SKIP) {
        next = advance();
        if (next == Marker.STOP) {
          release();
        }
      }
    } catch (Throwable failure) {
      Sequences.abandon(failure, this);
      throw failure;
    }
    return next != Marker.STOP;
  }

  @Override
  public final @Nullable Object next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Object element = next;
    next = Marker.SKIP;
    return element;
  }

  @Override
  public final void close() {
    if (next != Marker.STOP) {
      next = Marker.STOP;
      release();
    }
  }
}
