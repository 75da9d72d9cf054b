package dev.threadx;

/** Restricted text reached for something that it may not use. */
public final class DeniedException extends ThreadxException {
  private static final long serialVersionUID = 1;

  /** Creates the error. */
  public DeniedException(String message) {
    super(message, null);
  }
}
