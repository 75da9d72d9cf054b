package dev.threadx.compiler.optimize;

import dev.threadx.compiler.term.Term;

/**
 * A rewrite of terms. It changes no value, no error, no cost to restricted text, and not the order
 * of calls into user code. Its class's name is the one that {@code explain()} shows.
 */
interface Rule {
  /** The very same term, if the rule finds nothing to do. */
  Term apply(Term function);
}
