package dev.threadx.compiler.value.sequence;

import dev.threadx.spi.RowCursor;
import org.jspecify.annotations.Nullable;

/** An iterator of our own that holds something open. It closes itself at its end or an error. */
public interface Cursor extends RowCursor<@Nullable Object> {
  /** The length of the text that the last element was read from; or -1, if it was not. */
  default int length() {
    return -1;
  }
}
