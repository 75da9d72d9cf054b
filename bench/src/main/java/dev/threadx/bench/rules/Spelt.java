package dev.threadx.bench.rules;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One rule, as each contender has it. The pattern is Event Ruler's. One that is not timed is empty
 * or null.
 */
record Spelt<T>(String text, String pattern, @Nullable Predicate<T> lambda) {
  Spelt {
    pattern = pattern.replace('\'', '"');
  }
}
