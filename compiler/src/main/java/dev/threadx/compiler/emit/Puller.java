package dev.threadx.compiler.emit;

import dev.threadx.compiler.value.Cursor;
import dev.threadx.compiler.value.Marker;
import dev.threadx.compiler.value.Sequences;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * The parent of a compiled iterator over maps and filters of a list or an array. Its {@code apply}
 * takes the source, goes on from {@link #index}, and gives the next element or {@link Marker#SKIP}.
 */
public abstract class Puller extends Closure implements Cursor {
  int index;
  int size;
  private @Nullable Object source;
  private @Nullable Object next = Marker.SKIP;

  protected Puller() {}

  final Puller open(@Nullable Object[] values, Object sequence, int length) {
    Puller opened = (Puller) bind(values);
    opened.source = sequence;
    opened.size = length;
    return opened;
  }

  @Override
  public final boolean hasNext() {
    if (next == Marker.SKIP && source != null) {
      // Closed meanwhile, so that it stays closed if this fails or finds nothing.
      Object sequence = source;
      source = null;
      next = apply(sequence);
      source = next == Marker.SKIP ? null : sequence;
    }
    return next != Marker.SKIP;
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
  public final String position() {
    return Sequences.position(null, index);
  }

  @Override
  public final void close() {
    source = null;
  }
}
