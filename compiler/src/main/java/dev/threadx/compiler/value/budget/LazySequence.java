package dev.threadx.compiler.value.budget;

import dev.threadx.compiler.value.error.Phrases;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sequence of our own making. To operators it is a list that is computed on demand. */
public interface LazySequence extends Iterable<@Nullable Object>, Phrases.Described {
  @Override
  default String phrase() {
    return "a sequence";
  }

  /** How many elements going through it will take at least, as far as that is known. */
  long sizeHint();

  /** The number of its elements, or at least 1 if they are in memory; and otherwise 0. */
  default long knownSize() {
    return 0;
  }

  /** That of the evaluation which made it. It charges this for its own steps. */
  Budget budget();

  /** The sequence that the expression sees, where this one stands in for it. */
  default Object origin() {
    return this;
  }

  /** The sequences that it would go through. */
  default List<?> sources() {
    return List.of();
  }
}
