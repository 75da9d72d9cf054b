package dev.threadx.compiler.library.stage;

import org.jspecify.annotations.Nullable;

/** The state of {@code scan}: the result so far. */
public final class Cell {
  private @Nullable Object value;

  private Cell(@Nullable Object value) {
    this.value = value;
  }

  public static Cell of(@Nullable Object start) {
    return new Cell(start);
  }

  public @Nullable Object get() {
    return value;
  }

  public void set(@Nullable Object next) {
    value = next;
  }
}
