package dev.threadx.cli.in;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts what the library's readers say in the terms of the command. */
public final class Rewording {
  private static final Map<String, String> FLAGS =
      Map.of(
          "the option delimiter", "--delimiter",
          "the option headerLine", "--header-line",
          "the option decimal", "--decimal point or --decimal comma",
          "the option quotes: false", "--no-quotes",
          "the option skipBad", "--skip-bad",
          "save the file as UTF-8", "--encoding names the encoding");

  private Rewording() {}

  /**
   * An error of a reader, without the step that the user did not write; or nothing, for another.
   */
  public static Optional<String> ofError(String message) {
    Matcher own =
        Pattern.compile(
                "(?:jsonLines|lines|csv)\\b.*\n *\\^+ (?:found (?:that )?)?(.*) \\(step 1, \\w+(?:; (line .*?)(?: of element \\d+)?)?\\)")
            .matcher(message);
    if (!own.matches()) {
      return Optional.empty();
    }
    String problem = flags(own.group(1));
    return Optional.of(
        (own.group(2) == null ? "" : own.group(2) + ": ")
            + problem
            + (problem.startsWith("malformed") ? "; --skip-bad skips such rows" : ""));
  }

  static String flags(String text) {
    String reworded = text;
    for (Map.Entry<String, String> flag : FLAGS.entrySet()) {
      reworded = reworded.replace(flag.getKey(), flag.getValue());
    }
    return reworded;
  }
}
