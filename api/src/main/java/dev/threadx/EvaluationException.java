package dev.threadx;

import org.jspecify.annotations.Nullable;

/** The expression failed on the data that it was given. */
public final class EvaluationException extends ThreadxException {
  private static final long serialVersionUID = 1;

  /** Creates the error, with the exception behind it. */
  public EvaluationException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
