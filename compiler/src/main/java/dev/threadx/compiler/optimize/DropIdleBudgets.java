package dev.threadx.compiler.optimize;

import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.budget.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Makes no budget for restricted text in which nothing can cost anything. */
final class DropIdleBudgets implements Rule {
  @Override
  public Term apply(Term function) {
    Set<Variable> used = Terms.uses(function).keySet();
    return Terms.rewrite(
        function,
        term -> {
          if (!(term instanceof Block block)) {
            return term;
          }
          List<Statement> kept = new ArrayList<>(block.statements());
          boolean dropped =
              kept.removeIf(
                  statement ->
                      statement instanceof Bind bind
                          && Terms.calls(bind.value(), Budget.class, "start")
                          && !used.contains(bind.variable()));
          return dropped ? Simplifier.build(kept, block.result()) : block;
        });
  }
}
