package dev.threadx.cli.in;

import dev.threadx.spi.RowCursor;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of several inputs. */
final class Rows implements RowCursor<@Nullable Object> {
  /** The rows of one input. */
  abstract static class Reader implements Closeable {
    /** What {@link #read} gives after the last row. */
    static final Object END = new Object();

    final Input input;

    Reader(Input input) {
      this.input = input;
    }

    abstract @Nullable Object read() throws IOException;

    /** Where the last row began, as "line 3 of a.csv". */
    abstract String position();

    /** Whether it is a document that is no list of rows. */
    boolean isOneValue() {
      return false;
    }
  }

  private final Iterator<Reader> readers;
  private @Nullable Reader current;
  private @Nullable Object next = Reader.END;
  private boolean closed;

  Rows(Iterator<Reader> readers) {
    this.readers = readers;
  }

  @Override
  public boolean hasNext() {
    while (next == Reader.END && !closed && (current != null || readers.hasNext())) {
      Reader reader = current != null ? current : readers.next();
      current = reader;
      try {
        next = reader.read();
        if (next == Reader.END) {
          current = null;
          reader.close();
        }
      } catch (IOException e) {
        throw BadInput.unreadable(reader.input.name(), e);
      }
    }
    return next != Reader.END;
  }

  @Override
  public @Nullable Object next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Object row = next;
    next = Reader.END;
    return row;
  }

  @Override
  public @Nullable String position() {
    return current == null ? null : current.position();
  }

  @Override
  public void close() {
    Reader open = closed ? null : current;
    closed = true;
    if (open != null) {
      try {
        open.close();
      } catch (IOException e) {
        throw BadInput.unreadable(open.input.name(), e);
      }
    }
  }
}
