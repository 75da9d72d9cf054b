package dev.threadx.compiler.rules;

import dev.threadx.tree.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One part of a conjunction, which has no effect. Rules that have the same part share the object.
 */
abstract sealed class Test permits Atom, Formula {

  /** That a path gives one of these {@link Kinds}. */
  record Need(Slot slot, int kinds) {
    boolean isMet(Event event) {
      return (event.kind(slot) & kinds) != 0;
    }
  }

  abstract Verdict on(Event event);

  /** Unless all are met, it is unsure. */
  abstract List<Need> needs();

  /** If all are met, it cannot fail. Null if it may anyway. */
  abstract @Nullable List<Need> safeWith();

  /**
   * The test over {@link Slot#variable}s, if it takes a few instructions and no budget; or null.
   */
  abstract @Nullable Node cheaply();
}
