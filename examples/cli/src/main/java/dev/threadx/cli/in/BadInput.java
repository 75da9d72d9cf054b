package dev.threadx.cli.in;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;

/** Input that cannot be read. The message is for the user. */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  BadInput(String message) {
    super(message, null, false, false);
  }

  static BadInput unreadable(String name, IOException e) {
    String reason =
        e instanceof NoSuchFileException
            ? "there is no such file"
            : e instanceof AccessDeniedException
                ? "permission is denied"
                : e instanceof CharacterCodingException
                    ? "it has bytes that are not valid text; --encoding names its encoding"
                    : e instanceof EOFException ? "it ends too soon" : e.getMessage();
    return new BadInput("cannot read " + name + ": " + reason);
  }
}
