package dev.threadx.compiler.value.sequence;

import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Goes through a stream, and closes it: nobody else can use it afterwards. */
final class StreamCursor implements Cursor {
  private final BaseStream<?, ?> stream;
  private final Spliterator<?> elements;
  private final Consumer<@Nullable Object> hold = this::hold;
  private @Nullable Object next;
  private boolean held;
  private boolean ended;

  /** Ends the pushing. Each has its own, since a stream's functions may run expressions too. */
  private static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1;

    Enough() {
      super(null, null, false, false);
    }
  }

  StreamCursor(BaseStream<?, ?> stream) {
    this.stream = stream;
    try {
      elements = stream.spliterator();
    } catch (IllegalStateException e) {
      throw OneShot.usedUp("stream");
    }
  }

  /**
   * Asked for one element, a stream's {@code flatMap} keeps all of its inner stream. Pushing, it
   * does not.
   */
  @SuppressWarnings("ReferenceEquality")
  void push(BooleanSupplier taken) {
    Enough enough = new Enough();
    try {
      elements.forEachRemaining(
          element -> {
            hold(element);
            if (!taken.getAsBoolean()) {
              throw enough;
            }
          });
    } catch (Enough thrown) {
      if (thrown != enough) {
        throw thrown;
      }
    }
    ended = true;
  }

  @Override
  public boolean hasNext() {
    return held || (!ended && elements.tryAdvance(hold));
  }

  @Override
  public @Nullable Object next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    held = false;
    return next;
  }

  private void hold(@Nullable Object element) {
    next = element;
    held = true;
  }

  @Override
  public @Nullable String position() {
    return null;
  }

  @Override
  public void close() {
    stream.close();
  }
}
