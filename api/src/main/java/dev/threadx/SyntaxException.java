package dev.threadx;

/** Text that does not parse. */
public final class SyntaxException extends ThreadxException {
  private static final long serialVersionUID = 1;

  /** Creates the error. */
  public SyntaxException(String message) {
    super(message, null);
  }
}
