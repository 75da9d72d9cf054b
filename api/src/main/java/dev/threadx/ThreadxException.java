package dev.threadx;

import org.jspecify.annotations.Nullable;

/** The base of every error that Threadx raises itself. */
public abstract class ThreadxException extends RuntimeException {
  private static final long serialVersionUID = 1;

  ThreadxException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
