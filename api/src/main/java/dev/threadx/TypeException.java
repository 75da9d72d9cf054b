package dev.threadx;

/** A mistake that is found before the expression runs. */
public final class TypeException extends ThreadxException {
  private static final long serialVersionUID = 1;

  /** Creates the error. */
  public TypeException(String message) {
    super(message, null);
  }
}
