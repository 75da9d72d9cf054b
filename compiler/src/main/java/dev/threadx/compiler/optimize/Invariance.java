package dev.threadx.compiler.optimize;

import dev.threadx.compiler.link.Literal;
import dev.threadx.compiler.link.Traits;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Fold;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import java.util.HashSet;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The terms in a loop that depend on none of its elements. What they read may still change. */
final class Invariance {
  private final Set<Variable> steady;

  Invariance(Loop loop) {
    steady = new HashSet<>(Terms.freeVariables(loop));
    Terms.walk(
        loop,
        term -> {
          if (term instanceof Block block) {
            for (Statement statement : block.statements()) {
              if (statement instanceof Bind bind
                  && holds(bind.value())
                  && !Terms.any(bind.value(), Invariance::hasState)) {
                steady.add(bind.variable());
              }
            }
          }
        });
  }

  boolean holds(Term term) {
    return steady.containsAll(Terms.freeVariables(term));
  }

  /** The loop with {@code f} applied to the body of each function that it runs for an element. */
  static Loop inFunctions(Loop loop, UnaryOperator<Term> f) {
    Fold fold = loop.fold();
    return (Loop)
        Terms.map(
            loop,
            part ->
                part instanceof Lambda lambda && (fold == null || !Terms.same(part, fold.finish()))
                    ? Terms.map(lambda, f)
                    : part);
  }

  private static boolean hasState(Term term) {
    return term instanceof Apply apply
        && (apply.operation().traits().effect() == Traits.Effect.OWN_STATE
            || apply.operation() instanceof Literal);
  }
}
