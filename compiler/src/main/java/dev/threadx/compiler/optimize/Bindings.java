package dev.threadx.compiler.optimize;

import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.library.fold.Sinks;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the variables of a function are bound to, and how often they are used. */
final class Bindings {
  private final Map<Term, Term> values = new HashMap<>();
  private final Map<Variable, Integer> uses;
  private final List<Apply> sinks = new ArrayList<>();

  Bindings(Term function) {
    uses = Terms.uses(function);
    Terms.walk(
        function,
        term -> {
          if (term instanceof Apply apply
              && apply.operation() instanceof LibraryOp call
              && call.method().getDeclaringClass() == Sinks.class) {
            sinks.add(apply);
          }
          if (term instanceof Block block) {
            for (Statement statement : block.statements()) {
              if (statement instanceof Bind bind) {
                values.put(bind.variable(), bind.value());
              }
            }
          }
        });
  }

  /** The term itself, unless it is a variable that a block binds. */
  Term valueOf(Term term) {
    return term instanceof Variable ? values.getOrDefault(term, term) : term;
  }

  /** The same, if this is the variable's only use. */
  Term onlyUse(Term term) {
    return term instanceof Variable variable && uses.getOrDefault(variable, 0) == 1
        ? valueOf(term)
        : Terms.NULL;
  }

  /**
   * If the term gives the result of a sink, the term that makes that sink, in a loop or for a
   * group.
   */
  Term sinkOf(Term term) {
    return Terms.calls(term, Sink.class, "finish")
        ? sinks.stream()
            .filter(start -> start.site().isOfSameStep(((Apply) term).site()))
            .<Term>map(start -> start)
            .findFirst()
            .orElse(Terms.NULL)
        : Terms.NULL;
  }
}
