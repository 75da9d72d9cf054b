package dev.threadx.cli.usage;

import static dev.threadx.Steps.lines;

import dev.threadx.EvaluationException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A flag, the config or a jar is wrong. The message is for the user. */
public final class BadUsage extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadUsage(String message) {
    super(message, null, false, false);
  }

  /** A file of the user's own words, in UTF-8 or as Windows editors save it. */
  public static String read(Path file) {
    try {
      return String.join("\n", lines().interpret().apply(file));
    } catch (EvaluationException e) {
      throw new BadUsage(
          "cannot read "
              + file
              + ": "
              + (!Files.exists(file)
                  ? "there is no such file"
                  : Files.isReadable(file) && Files.isRegularFile(file)
                      ? "save it as UTF-8"
                      : "it is no readable file"));
    }
  }
}
