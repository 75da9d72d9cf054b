package dev.threadx.compiler.rules;

/** What a test, or the tests of a rule, say of an event. */
enum Verdict {
  TRUE,
  FALSE,

  /** Only running the rule can tell. It may fail, or call user code. */
  UNSURE;

  static Verdict of(boolean holds) {
    return holds ? TRUE : FALSE;
  }
}
