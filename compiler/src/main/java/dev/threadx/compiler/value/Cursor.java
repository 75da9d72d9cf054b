package dev.threadx.compiler.value;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** An iterator of our own that holds something open. It closes itself at its end or an error. */
public interface Cursor extends Iterator<@Nullable Object>, AutoCloseable {
  /** Where it is in its input, such as "line 12"; null if counting its elements says as much. */
  @Nullable String position();

  /** The length of the text that the last element was read from; or -1, if it was not. */
  default int length() {
    return -1;
  }

  /** May be called more than once. */
  @Override
  void close();
}
