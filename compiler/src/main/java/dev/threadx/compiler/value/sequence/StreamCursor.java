package dev.threadx.compiler.value.sequence;

import java.util.Iterator;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** Goes through a stream, and closes it: nobody else can use it afterwards. */
final class StreamCursor implements Cursor {
  private final BaseStream<?, ?> stream;
  private final Iterator<?> elements;

  StreamCursor(BaseStream<?, ?> stream) {
    this.stream = stream;
    try {
      elements = stream.iterator();
    } catch (IllegalStateException e) {
      throw OneShot.usedUp("stream");
    }
  }

  @Override
  public boolean hasNext() {
    return elements.hasNext();
  }

  @Override
  public @Nullable Object next() {
    return elements.next();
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
