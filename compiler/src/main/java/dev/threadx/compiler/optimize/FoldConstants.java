package dev.threadx.compiler.optimize;

import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Trial;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.value.budget.Cost;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a pure call on constants now, unless it fails: {@code date("2024-03-01")}, or {@code 60 *
 * 60}.
 */
final class FoldConstants implements Rule {
  private static final Operation CHARGE = LibraryOp.intrinsic(Cost.class, "charge");

  @Override
  public Term apply(Term function) {
    return new Simplifier(FoldConstants::fold, false).rewrite(function);
  }

  private static Term fold(Apply apply) {
    Trial trial = trial(apply);
    return trial != null && trial.isShareable()
        ? paying(trial, apply, new Constant(trial.value()))
        : apply;
  }

  /** Null unless all operands are constants, and the call can be made now. */
  static @Nullable Trial trial(Apply apply) {
    @Nullable Object[] args = new Object[apply.args().size()];
    for (int i = 0; i < args.length; i++) {
      if (!(apply.args().get(i) instanceof Constant constant)) {
        return null;
      }
      args[i] = constant.value();
    }
    return Trial.of(apply.operation(), args);
  }

  /** The term, after restricted text has paid what the call would have cost. */
  static Term paying(Trial trial, Apply call, Term term) {
    Term budget = call.budget();
    return budget == null || trial.cost().isFree()
        ? term
        : new Block(
            List.of(
                new Bind(
                    new Variable(),
                    new Apply(CHARGE, List.of(new Constant(trial.cost()), budget), call.site()))),
            term);
  }
}
