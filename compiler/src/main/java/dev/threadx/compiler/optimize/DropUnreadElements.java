package dev.threadx.compiler.optimize;

import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Fold;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the fold does not read its elements, as {@code count} does not, passes null in their place.
 */
final class DropUnreadElements implements Rule {
  @Override
  public Term apply(Term function) {
    return Terms.rewrite(function, term -> term instanceof Loop loop ? drop(loop) : term);
  }

  private static Term drop(Loop loop) {
    Fold fold = loop.fold();
    int end = loop.stages().size();
    while (end > 0
        && (loop.stages().get(end - 1).kind() == StageKind.TAKE
            || loop.stages().get(end - 1).kind() == StageKind.SKIP)) {
      end--;
    }
    if (fold == null
        || end == 0
        || fold.kind() == FoldKind.SEVERAL
        || fold.kind() == FoldKind.PIECE_SUM
        || Terms.uses(fold.step()).containsKey(fold.step().parameters().get(1))) {
      return loop;
    }
    List<Stage> stages = new ArrayList<>(loop.stages());
    stages.add(
        end,
        new Stage(
            StageKind.MAP, new Lambda(List.of(new Variable()), Terms.NULL, 0), loop.site(), ""));
    return loop.with(stages, fold);
  }
}
