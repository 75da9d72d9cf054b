package dev.threadx.compiler.value.error;

import org.jspecify.annotations.Nullable;

/**
 * Why an operation failed. It knows nothing of the expression: the caller's {@link Site} turns it
 * into the user's error. Its message is a phrase that follows the marked text, as "is null" does.
 */
public final class Fault extends RuntimeException {
  private static final long serialVersionUID = 1;
  static final int WHOLE = -1;

  private final int operand;
  private final boolean denied;

  private Fault(int operand, String phrase, boolean denied, @Nullable Throwable cause) {
    super(phrase, cause, false, false);
    this.operand = operand;
    this.denied = denied;
  }

  /** The operation as a whole failed. */
  public static Fault of(String phrase) {
    return new Fault(WHOLE, phrase, false, null);
  }

  public static Fault of(String phrase, Throwable cause) {
    return new Fault(WHOLE, phrase, false, cause);
  }

  /** An operand is not what was needed: "is 3, " and then {@code complaint}. */
  public static Fault operand(int index, @Nullable Object found, String complaint) {
    return new Fault(index, "is " + Phrases.describe(found) + ", " + complaint, false, null);
  }

  public static Fault denied(String what) {
    String phrase = "is denied: restricted text may not " + what + "; Options.trusted() allows it";
    return new Fault(WHOLE, phrase, true, null);
  }

  int operand() {
    return operand;
  }

  boolean isDenied() {
    return denied;
  }
}
