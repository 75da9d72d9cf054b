package dev.threadx.compiler.value.error;

import dev.threadx.LimitException;

/** Stops a walk over data that holds itself, before the stack does. */
public final class Depth {
  /** JSON is read to the same depth. */
  private static final int DEEPEST = 500;

  private Depth() {}

  /** Gives the depth of the parts of a value that is at this depth. */
  public static int check(int depth) {
    if (depth >= DEEPEST) {
      throw new LimitException(
          "The data is over the nesting limit of " + DEEPEST + " levels, or holds itself");
    }
    return depth + 1;
  }

  /** For a walk that has no limit of its own, and has come to the end of the stack. */
  public static LimitException overflow() {
    return new LimitException(
        "The data is over the nesting limit that the thread's stack sets, or holds itself");
  }
}
