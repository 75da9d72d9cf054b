package dev.threadx.compiler.parse;

import org.jspecify.annotations.Nullable;

/** A piece of text. A literal has a value; the text of a parameter is its name. */
record Token(Kind kind, String text, @Nullable Object value, int start, int end) {
  enum Kind {
    NAME,
    PARAM,
    NUMBER,
    STRING,
    /** The text of an f-string before a brace. That after the last brace is a STRING. */
    PIECE,
    SYMBOL,
    END
  }

  /** Whether this is the symbol or the word. */
  boolean is(String spelling) {
    return (kind == Kind.SYMBOL || kind == Kind.NAME) && text.equals(spelling);
  }
}
