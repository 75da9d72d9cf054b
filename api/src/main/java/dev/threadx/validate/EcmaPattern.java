package dev.threadx.validate;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Respells a pattern of RE2 for ECMA-262 with its {@code u} flag, which allows few stray signs. */
final class EcmaPattern {
  /** Some validators let {@code $} match before a last line break. */
  static final String END = "(?![\\s\\S])";

  /** What RE2 has, and ECMAScript lacks or reads in another way. */
  private static final Pattern FOREIGN =
      Pattern.compile("\\(\\?[^:]|\\[:|\\[\\^?\\]|\\\\[pPQAzCa0-9]|\\\\x\\{|\\[[^\\]]*\\\\[sS]");

  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)\\\\x..|\\\\.|\\[(?:\\\\.|[^\\]])*+\\]|\\{(?:0|[1-9]\\d*+)(?:,(?:0|[1-9]\\d*+)?)?\\}|\\(\\?:|.");
  private static final Pattern IN_CLASS =
      Pattern.compile("(?s)(\\\\[dDwW])|(\\\\x..|\\\\.|.)(?:-(\\\\x..|\\\\.|.))?");
  private static final Set<String> ASSERTIONS = Set.of("^", "$", "\\b", "\\B");
  private static final Map<String, String> RESPELT =
      Map.of(
          ".",
          "[^\\n]",
          "$",
          END,
          "\\s",
          "[\\t\\n\\f\\r ]",
          "\\S",
          "[^\\t\\n\\f\\r ]",
          "{",
          "\\{",
          "}",
          "\\}",
          "]",
          "\\]");

  private EcmaPattern() {}

  /** One that matches the same whole strings; or nothing, if it has no such spelling. */
  static Optional<String> of(String regex) {
    if (FOREIGN.matcher(regex).find()) {
      return Optional.empty();
    }
    StringBuilder out = new StringBuilder("^(?:");
    for (Matcher match = TOKEN.matcher(regex); match.find(); ) {
      String token = match.group();
      String respelt =
          RESPELT.getOrDefault(
              token,
              token.startsWith("[")
                  ? characterClass(token)
                  : token.startsWith("\\") ? escape(token) : token);
      boolean repeated =
          ASSERTIONS.contains(token)
              && match.end() < regex.length()
              && "*+?{".indexOf(regex.charAt(match.end())) >= 0;
      out.append(repeated ? "(?:" + respelt + ")" : respelt);
    }
    return Optional.of(out + ")" + END);
  }

  private static String characterClass(String token) {
    int start = token.startsWith("[^") ? 2 : 1;
    StringBuilder out = new StringBuilder(token.substring(0, start));
    for (Matcher item =
            IN_CLASS.matcher(token.substring(start, Math.max(start, token.length() - 1)));
        item.find(); ) {
      out.append(
          item.group(1) != null
              ? item.group(1)
              : member(item.group(2)) + (item.group(3) == null ? "" : "-" + member(item.group(3))));
    }
    return out.append(']').toString();
  }

  /**
   * Java's matcher, which some validators use, reads a bracket and two ampersands in its own way.
   */
  private static String member(String character) {
    String plain = character.startsWith("\\") ? escape(character) : character;
    return plain.equals("&")
        ? "\\x26"
        : plain.length() == 1 && "-[^".contains(plain) ? "\\" + plain : plain;
  }

  private static String escape(String token) {
    int escaped = token.length() < 2 ? '\\' : token.codePointAt(1);
    boolean kept =
        (escaped < 128 && Character.isLetter(escaped)) || "^$\\.*+?()[]{}|/".indexOf(escaped) >= 0;
    return kept ? token : token.substring(1);
  }
}
