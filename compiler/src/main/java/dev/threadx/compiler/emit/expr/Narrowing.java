package dev.threadx.compiler.emit.expr;

import dev.threadx.compiler.emit.type.Bounds;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.link.ComparisonOp;
import dev.threadx.compiler.link.Logic;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Leave;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.operator.Comparison;

/** What a condition shows about a whole number, so that the code after it needs fewer checks. */
public final class Narrowing {
  private Narrowing() {}

  /** Understands comparisons of a variable with a constant, joined by {@code &&}. */
  static void after(Emitter emitter, Term condition, boolean holds) {
    if (condition instanceof Apply apply && apply.operation().equals(Logic.NOT)) {
      after(emitter, apply.args().get(0), !holds);
    } else if (condition instanceof Block block && holds) {
      for (Statement statement : block.statements()) {
        if (!(statement instanceof Leave leave && leave.value().equals(Terms.FALSE))) {
          return;
        }
        after(emitter, leave.condition(), false);
      }
      after(emitter, block.result(), true);
    } else if (condition instanceof Apply apply
        && apply.operation() instanceof ComparisonOp comparison
        && comparison.operator() != Comparison.EQ
        && apply.args().get(0) instanceof Variable variable
        && apply.args().get(1) instanceof Constant constant
        && (constant.value() instanceof Integer || constant.value() instanceof Long)
        && emitter.ready(variable) instanceof Local local
        && local.type().isWhole()) {
      long limit = ((Number) constant.value()).longValue();
      Bounds before = local.type().bounds();
      boolean below =
          (comparison.operator() == Comparison.LT || comparison.operator() == Comparison.LE)
              == holds;
      Bounds bounds =
          below
              ? new Bounds(before.min(), Math.min(before.max(), limit))
              : new Bounds(Math.max(before.min(), limit), before.max());
      if (bounds.min() <= bounds.max()) {
        emitter.refine(variable, new Local(local.type().within(bounds), local.slot()));
      }
    }
  }
}
