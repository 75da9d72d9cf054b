package dev.threadx.compiler.value.error;

import dev.threadx.EvaluationException;

/** Stops long loops on a thread that is interrupted. The thread stays interrupted. */
public final class Interrupts {
  /** A loop asks whenever these bits of its count are all set, so a short one never does. */
  public static final int MASK = 63;

  private Interrupts() {}

  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw stopped(new InterruptedException());
    }
  }

  /** The error for a wait that was interrupted. */
  public static EvaluationException stopped(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new EvaluationException(
        "The evaluation stopped, because its thread was interrupted", cause);
  }
}
