package dev.threadx.cli.out;

import org.jspecify.annotations.Nullable;

/** Turns a result into text. A row that fails part way gives none. */
interface Layout {
  /** One element of a result that is a sequence. */
  void row(@Nullable Object row);

  /** A result that is no sequence. */
  default void whole(@Nullable Object value) {
    row(value);
    release();
  }

  /** Writes the rows that it holds back. */
  default void release() {}

  /** After the last row of a sequence. */
  default void end() {
    release();
  }
}
