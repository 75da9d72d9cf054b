package dev.threadx.cli.out;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** A result that cannot be written. The message is for the user. */
public final class BadOutput extends RuntimeException {
  private static final long serialVersionUID = 1;

  BadOutput(String message) {
    super(message, null, false, false);
  }

  BadOutput(String target, IOException cause) {
    super(
        "cannot write "
            + target
            + ": "
            + (cause instanceof NoSuchFileException
                ? "there is no such folder"
                : cause instanceof AccessDeniedException
                    ? "permission is denied"
                    : cause.getMessage()),
        cause,
        false,
        false);
  }

  /** Whether the reader has had enough, as {@code head} has. Java gives no code for it. */
  public boolean isClosedPipe() {
    return getCause() != null && String.valueOf(getMessage()).endsWith("Broken pipe");
  }
}
