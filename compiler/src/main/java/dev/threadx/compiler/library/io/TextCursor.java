package dev.threadx.compiler.library.io;

import dev.threadx.compiler.value.sequence.Lookahead;

/** One pass over rows of text. Its errors name the line. */
public abstract class TextCursor extends Lookahead {
  /** The input, the first line and the length of the last row. */
  protected String name = "";

  protected long line;
  protected int length;

  protected TextCursor() {}

  public static String position(long line, String name) {
    return "line " + line + (name.isEmpty() ? "" : " of " + name);
  }

  @Override
  public final String position() {
    return position(line, name);
  }

  @Override
  public final int length() {
    return length;
  }
}
