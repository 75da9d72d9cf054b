package dev.threadx.compiler.regex;

/** Ends the construction of an automaton, and leaves the pattern to RE2/J. */
final class Unsupported extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Unsupported() {
    super(null, null, false, false);
  }

  static void unless(boolean supported) {
    if (!supported) {
      throw new Unsupported();
    }
  }
}
