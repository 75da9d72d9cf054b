package dev.threadx.compiler.value.error;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a look-up does about an absent key, index or property. */
public enum Missing {
  /** As {@code x.a}: an error. */
  ERROR,
  /** As {@code x.get("a")}: null for a map's key, and otherwise an error. */
  NULL_IN_MAP,
  NULL,
  /** Gives {@link Marker#ABSENT}. */
  ABSENT;

  public boolean isNullInMap() {
    return this == NULL_IN_MAP || this == NULL;
  }

  /** The answer for an absent index or property. */
  public @Nullable Object answer(Supplier<String> phrase) {
    if (this == ERROR || this == NULL_IN_MAP) {
      throw Fault.of(phrase.get());
    }
    return this == NULL ? null : Marker.ABSENT;
  }
}
