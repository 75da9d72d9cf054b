package dev.threadx.compiler.regex;

/** A position in a pattern. */
final class Cursor {
  private final String pattern;
  private int at;

  Cursor(String pattern) {
    this.pattern = pattern;
  }

  /** The character so far ahead, or -1 past the end. */
  int peek(int ahead) {
    return at + ahead < pattern.length() ? pattern.charAt(at + ahead) : -1;
  }

  boolean take(String expected) {
    boolean found = pattern.startsWith(expected, at);
    at += found ? expected.length() : 0;
    return found;
  }

  int next() {
    Unsupported.unless(at < pattern.length());
    int codePoint = pattern.codePointAt(at);
    at += Character.charCount(codePoint);
    return codePoint;
  }

  /** The text before the delimiter, which is passed too. */
  String until(String delimiter) {
    int end = pattern.indexOf(delimiter, at);
    Unsupported.unless(end >= 0);
    String text = pattern.substring(at, end);
    at = end + delimiter.length();
    return text;
  }
}
