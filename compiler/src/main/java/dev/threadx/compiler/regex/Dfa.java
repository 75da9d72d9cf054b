package dev.threadx.compiler.regex;

/**
 * A transition table and the scans over it. A state is the index at which its row starts, and is
 * odd if a match ended just before the code point that led to it.
 */
final class Dfa {
  static final int DEAD = 0;

  private final Alphabet alphabet;
  private final char[] table;

  /** By the column of what comes before the scan. */
  private final char[] starts;

  Dfa(Alphabet alphabet, char[] table, char[] starts) {
    this.alphabet = alphabet;
    this.table = table;
    this.starts = starts;
  }

  static boolean hasAccepted(int state) {
    return (state & 1) != 0;
  }

  int size() {
    return table.length + starts.length;
  }

  boolean acceptsWhole(String text) {
    int state = starts[Alphabet.EDGE];
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isSurrogate(c)) {
        return scanForward(text, i, state, -1) == text.length();
      }
      state = table[state + alphabet.column(c)];
      if (state == DEAD) {
        return false;
      }
    }
    return hasAccepted(table[state + Alphabet.EDGE]);
  }

  /** The last position from {@code from} on at which it accepts, or -1. */
  int lastEnd(String text, int from) {
    int state = starts[alphabet.columnAt(text, from - 1)];
    int end = -1;
    for (int i = from; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isSurrogate(c)) {
        return scanForward(text, i, state, end);
      }
      state = table[state + alphabet.column(c)];
      if (hasAccepted(state)) {
        end = i;
      } else if (state == DEAD) {
        return end;
      }
    }
    return hasAccepted(table[state + Alphabet.EDGE]) ? text.length() : end;
  }

  /** Takes over at a surrogate, so that the other loops keep a constant stride. */
  private int scanForward(String text, int from, int state, int end) {
    for (int i = from; i < text.length() && state != DEAD; ) {
      int codePoint = text.codePointAt(i);
      state = table[state + alphabet.column(codePoint)];
      end = hasAccepted(state) ? i : end;
      i += Character.charCount(codePoint);
    }
    return hasAccepted(table[state + Alphabet.EDGE]) ? text.length() : end;
  }

  /** Reading back from {@code end} to {@code from}, the last position at which it accepts. */
  int firstStart(String text, int from, int end) {
    int state = starts[alphabet.columnAt(text, end)];
    int start = -1;
    for (int i = end; i > from; ) {
      int codePoint = text.charAt(i - 1);
      // A search that starts inside a pair sees its second half alone.
      if (Character.isLowSurrogate((char) codePoint) && i - 1 > from) {
        codePoint = text.codePointBefore(i);
      }
      state = table[state + alphabet.column(codePoint)];
      if (hasAccepted(state)) {
        start = i;
      } else if (state == DEAD) {
        return start;
      }
      i -= Character.charCount(codePoint);
    }
    return hasAccepted(table[state + alphabet.columnAt(text, from - 1)]) ? from : start;
  }
}
