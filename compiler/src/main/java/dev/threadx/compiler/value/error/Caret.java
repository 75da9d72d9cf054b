package dev.threadx.compiler.value.error;

/** Lays out a message as a line of source, carets under one part of it, and a phrase. */
public final class Caret {
  private static final int WIDTH = 160;
  private static final int BEFORE = 60;

  private Caret() {}

  /** Of a long or many-lined text, shows only what is around the mark. */
  public static String under(String text, int start, int end, String phrase) {
    int from = text.lastIndexOf('\n', start - 1) + 1;
    int newline = text.indexOf('\n', start);
    int to = newline < 0 ? text.length() : newline;
    String line = "";
    if (from > 0 || newline >= 0) {
      line = " (line " + (1 + text.chars().limit(from).filter(c -> c == '\n').count()) + ")";
    }
    int markEnd = Math.min(end, to);
    String head = "";
    String tail = "";
    if (to - from > WIDTH) {
      // The end of a long mark is where a chain failed.
      int windowStart = Math.max(from, Math.max(start - BEFORE, markEnd - 2 * BEFORE));
      int windowEnd = Math.min(to, windowStart + WIDTH);
      head = windowStart > from ? "..." : "";
      tail = windowEnd < to ? "..." : "";
      from = windowStart;
      to = windowEnd;
    }
    int markStart = Math.max(start, from);
    return head
        + text.substring(from, to).replace('\t', ' ').replace('\r', ' ')
        + tail
        + "\n"
        + " ".repeat(head.length() + text.codePointCount(from, markStart))
        + "^".repeat(Math.max(1, text.codePointCount(markStart, Math.max(markStart, markEnd))))
        + " "
        + phrase
        + line;
  }
}
