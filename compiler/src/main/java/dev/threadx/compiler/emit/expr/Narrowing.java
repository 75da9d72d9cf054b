package dev.threadx.compiler.emit.expr;

import dev.threadx.compiler.emit.type.Bounds;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.link.ComparisonOp;
import dev.threadx.compiler.link.Logic;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Leave;
import dev.threadx.compiler.term.Term.Variable;

/** What passing a filter shows about a whole number, so that later stages need fewer checks. */
public final class Narrowing {
  private Narrowing() {}

  public static Value afterPassing(Lambda filter, Value element) {
    if (!(element instanceof Value.Local local) || !element.type().isWhole()) {
      return element;
    }
    Bounds bounds = given(filter.body(), filter.parameters().get(0), element.type().bounds());
    return bounds.min() > bounds.max()
        ? element
        : new Value.Local(local.type().within(bounds), local.slot());
  }

  /** Understands comparisons with a constant, joined by {@code &&}. */
  private static Bounds given(Term holds, Variable x, Bounds before) {
    if (holds instanceof Block block) {
      Bounds bounds = before;
      for (Term.Statement statement : block.statements()) {
        if (statement instanceof Term.Bind) {
          continue;
        }
        if (!(statement instanceof Leave leave
            && leave.value().equals(new Constant(false))
            && leave.condition() instanceof Apply fails
            && fails.operation().equals(Logic.NOT))) {
          return bounds;
        }
        bounds = given(fails.args().get(0), x, bounds);
      }
      return given(block.result(), x, bounds);
    }
    if (!(holds instanceof Apply apply
        && apply.operation() instanceof ComparisonOp comparison
        && apply.args().get(0).equals(x)
        && apply.args().get(1) instanceof Constant constant
        && (constant.value() instanceof Integer || constant.value() instanceof Long))) {
      return before;
    }
    long limit = ((Number) constant.value()).longValue();
    return switch (comparison.operator()) {
      case LT, LE -> new Bounds(before.min(), Math.min(before.max(), limit));
      case GT, GE -> new Bounds(Math.max(before.min(), limit), before.max());
      case EQ, NE -> before;
    };
  }
}
