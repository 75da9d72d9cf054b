package dev.threadx.compiler.optimize;

import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Moves the stages after a flatMap or a join into its inner loop. They can then be merged with that
 * loop's own, and see the parts of a join's pair.
 */
final class NestInFlatMap implements Rule {
  @Override
  public Term apply(Term function) {
    return Terms.rewrite(
        function, term -> term instanceof Loop loop && loop.runsOnce() ? nest(loop) : term);
  }

  private static Loop nest(Loop loop) {
    List<Stage> stages = new ArrayList<>();
    boolean changed = false;
    for (int i = 0; i < loop.stages().size(); ) {
      Stage stage = loop.stages().get(i++);
      int from = i;
      while (stage.kind() == StageKind.FLAT_MAP
          && i < loop.stages().size()
          && (loop.stages().get(i).kind().isElementWise()
              || loop.stages().get(i).kind() == StageKind.FLAT_MAP)) {
        i++;
      }
      Stage nested =
          stage.kind() == StageKind.FLAT_MAP
              ? withInner(stage, loop.stages().subList(from, i), loop.budget())
              : stage;
      changed |= !Terms.same(nested.argument(), stage.argument());
      stages.add(nested);
    }
    return changed ? loop.with(stages, loop.fold()) : loop;
  }

  /** The flatMap, with a function that only binds values and then gives a loop. */
  private static Stage withInner(Stage flatMap, List<Stage> later, @Nullable Term budget) {
    BlockBuilder block = new BlockBuilder(Variable::new);
    Term sequence = block.splice(flatMap.function().body());
    Loop inner = sequence instanceof Loop own && own.fold() == null && !own.locates() ? own : null;
    if (inner != null && later.isEmpty()) {
      return flatMap;
    }
    if (inner == null) {
      inner =
          new Loop(
              block.bind(sequence),
              List.of(),
              null,
              flatMap.site(),
              false,
              flatMap.site().isRestricted() ? budget : null);
    }
    List<Stage> stages = new ArrayList<>(inner.stages());
    for (Stage stage : later) {
      stages.add(stage.kind() == StageKind.FLAT_MAP ? withInner(stage, List.of(), budget) : stage);
    }
    return flatMap.with(flatMap.function().with(block.build(nest(inner.with(stages, null)))));
  }
}
