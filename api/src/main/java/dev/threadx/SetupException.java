package dev.threadx;

/**
 * The application is not set up for what was asked: an artifact is missing, or compiling is off.
 */
public final class SetupException extends ThreadxException {
  private static final long serialVersionUID = 1;

  /** Creates the error. */
  public SetupException(String message) {
    super(message, null);
  }
}
