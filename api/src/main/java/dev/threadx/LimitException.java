package dev.threadx;

/** The expression is over a limit, which the message names. */
public final class LimitException extends ThreadxException {
  private static final long serialVersionUID = 1;

  /** Creates the error. */
  public LimitException(String message) {
    super(message, null);
  }
}
