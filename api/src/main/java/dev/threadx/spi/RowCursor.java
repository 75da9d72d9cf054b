package dev.threadx.spi;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * An iterator that knows where it is in its input. A pipeline names that place in its errors, and
 * closes the cursor when it is done with it. The iterator of a lazy result is one too: close it if
 * you leave it before its end.
 *
 * @param <T> the type of the rows
 */
public interface RowCursor<T extends @Nullable Object> extends Iterator<T>, AutoCloseable {
  /** Where the last row came from, such as "line 12"; null if counting the rows says as much. */
  @Nullable String position();

  /** May be called more than once. */
  @Override
  void close();
}
