package dev.threadx.compiler.regex;

/** All that an assertion can tell about one side of a position. */
enum Context {
  /** The text starts or ends here. */
  EDGE,
  NEWLINE,
  WORD,
  OTHER;

  static Context of(int codePoint) {
    if (codePoint == '\n') {
      return NEWLINE;
    }
    return CodePointSet.WORD.contains(codePoint) ? WORD : OTHER;
  }
}
