package dev.threadx.compiler.value;

import org.jspecify.annotations.Nullable;

/** A sequence of our own making. To operators it is a list that is computed on demand. */
public interface LazySequence extends Iterable<@Nullable Object> {
  /** How many elements going through it will take at least, as far as that is known. */
  long sizeHint();
}
