package dev.threadx.compiler.optimize;

import dev.threadx.compiler.term.Term;

/**
 * Moves the statements of an inner block into the outer, so that the other rules see them together.
 */
final class FlattenBlocks implements Rule {
  @Override
  public Term apply(Term function) {
    return new Simplifier(apply -> apply, true).rewrite(function);
  }
}
