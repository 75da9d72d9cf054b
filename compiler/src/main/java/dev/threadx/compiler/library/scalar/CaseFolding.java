package dev.threadx.compiler.library.scalar;

import dev.threadx.LimitException;
import dev.threadx.compiler.value.error.Fault;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds what RE2/J cannot compile without regard to case. It goes through each range a character at
 * a time, and never returns from nine old Cyrillic forms that the JDK knows and it does not.
 */
final class CaseFolding {
  private static final int FIRST_ENDLESS = 0x1C80;
  private static final int LAST_ENDLESS = 0x1C88;

  // It passes over a range that holds both of these, and what is outside them.
  private static final int FIRST_FOLDED = 0x41;
  private static final int LAST_FOLDED = 0x1044F;

  private static final long MOST_FOLDED = 4_000_000;

  private static final Pattern FLAGS =
      Pattern.compile("\\(\\?([a-zA-Z]*+)(?:-([a-zA-Z]*+))?([:)])");
  private static final Pattern ESCAPE =
      Pattern.compile(
          "(?s)\\\\(?:x\\{0*(?<hex>\\p{XDigit}{1,6})\\}|x(?<byte>\\p{XDigit}{2})|(?<octal>[0-7]{1,3})|(?<set>[pP](?:\\{[^}]*+\\}|.)|[dDsSwW])|.)");
  private static final Pattern NAMED_CLASS = Pattern.compile("\\[:\\^?\\w++:\\]");

  private final String text;
  private final Deque<Boolean> outer = new ArrayDeque<>();
  private boolean ignoresCase;
  private int at;
  private long folded;

  private CaseFolding(String text) {
    this.text = text;
  }

  /** Refuses such a pattern, and otherwise gives how many characters compiling it goes through. */
  static long check(String pattern) {
    CaseFolding scan = new CaseFolding(pattern);
    while (scan.at < pattern.length()) {
      scan.next();
    }
    return scan.folded;
  }

  private void next() {
    Matcher flags = text.startsWith("(?", at) ? match(FLAGS) : null;
    if (flags != null) {
      if (flags.group(3).equals(":")) {
        outer.push(ignoresCase);
      }
      ignoresCase =
          (ignoresCase || flags.group(1).contains("i"))
              && !(flags.group(2) != null && flags.group(2).contains("i"));
    } else if (accept("(")) {
      outer.push(ignoresCase);
    } else if (accept(")")) {
      ignoresCase = outer.isEmpty() ? ignoresCase : outer.pop();
    } else if (accept("[")) {
      characterClass();
    } else if (accept("\\Q")) {
      for (; at < text.length() && !accept("\\E"); at++) {
        fold(text.charAt(at), text.charAt(at));
      }
    } else {
      int only = character();
      fold(only, only);
    }
  }

  private void characterClass() {
    accept("^");
    for (boolean first = true; at < text.length() && (first || !accept("]")); first = false) {
      if (match(NAMED_CLASS) == null) {
        int low = character();
        boolean range =
            low >= 0 && at + 1 < text.length() && !text.startsWith("-]", at) && accept("-");
        fold(low, range ? character() : low);
      }
    }
  }

  /** -1 for an escape that stands for a set. */
  private int character() {
    Matcher escape = text.charAt(at) == '\\' ? match(ESCAPE) : null;
    if (escape == null) {
      int plain = text.codePointAt(at);
      at += Character.charCount(plain);
      return plain;
    }
    String hex = escape.group("hex") != null ? escape.group("hex") : escape.group("byte");
    if (hex != null || escape.group("octal") != null) {
      return hex != null ? Integer.parseInt(hex, 16) : Integer.parseInt(escape.group("octal"), 8);
    }
    // A letter here is a control character, which is below all that fold.
    int escaped = text.codePointBefore(at);
    return escape.group("set") != null
        ? -1
        : escaped < 128 && Character.isLetter(escaped) ? 0 : escaped;
  }

  private void fold(int low, int high) {
    if (!ignoresCase || (low <= FIRST_FOLDED && high >= LAST_FOLDED)) {
      return;
    }
    if (low <= LAST_ENDLESS && high >= FIRST_ENDLESS) {
      throw Fault.operand(
          1, text, "which cannot ignore case over U+1C80 to U+1C88; put that class in (?-i:...)");
    }
    folded += Math.max(0, Math.min(high, LAST_FOLDED) - Math.max(low, FIRST_FOLDED));
    if (folded > MOST_FOLDED) {
      throw new LimitException(
          "A regular expression is over the limit of "
              + MOST_FOLDED
              + " characters whose case it ignores");
    }
  }

  private @Nullable Matcher match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(at, text.length());
    if (!matcher.lookingAt()) {
      return null;
    }
    at = matcher.end();
    return matcher;
  }

  private boolean accept(String expected) {
    boolean found = text.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }
}
