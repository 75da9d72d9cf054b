package dev.threadx.compiler.optimize;

import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.library.stage.Previous;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Literal;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.key.KeyTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Makes the state of {@code distinct}, {@code dedupAdjacent}, {@code scan} and {@code window}
 * before the loop. They are then filters and maps, and can be merged with the stages around them.
 */
final class FilterByState implements Rule {
  private static final Operation NEW_KEYS = LibraryOp.intrinsic(Intrinsics.class, "newKeys");
  private static final Operation INTERN = LibraryOp.intrinsic(KeyTable.class, "intern");
  private static final Operation IS_NEW = LibraryOp.intrinsic(KeyTable.class, "isNew");
  private static final Operation NO_PREVIOUS = LibraryOp.intrinsic(Previous.class, "start");
  private static final Operation DIFFERS = LibraryOp.intrinsic(Previous.class, "differs");

  @Override
  public Term apply(Term function) {
    return Terms.rewrite(
        function, term -> term instanceof Loop loop && loop.runsOnce() ? filter(loop) : term);
  }

  private static Term filter(Loop loop) {
    BlockBuilder before = new BlockBuilder(Variable::new);
    List<Term> budget = List.of(Objects.requireNonNullElse(loop.budget(), Terms.NULL));
    List<Stage> stages = new ArrayList<>();
    for (Stage stage : loop.stages()) {
      Site site = stage.site();
      if (stage.kind() == StageKind.WITH_STATE) {
        Variable element = new Variable();
        Term pair =
            new Apply(Literal.PAIR, List.of(before.bind(stage.function().body()), element), site);
        stages.add(new Stage(StageKind.MAP, new Lambda(List.of(element), pair, 0), site, ""));
        continue;
      }
      Lambda test = null;
      if (stage.kind() == StageKind.DISTINCT_BY) {
        Term seen = before.bind(new Apply(NEW_KEYS, budget, site));
        BlockBuilder body = new BlockBuilder(Variable::new);
        Term id = new Apply(INTERN, List.of(seen, body.bind(stage.function().body())), site);
        test = stage.function().with(body.build(new Apply(IS_NEW, List.of(seen, id), site)));
      } else if (stage.kind() == StageKind.DEDUP_ADJACENT) {
        Variable element = new Variable();
        test =
            new Lambda(
                List.of(element),
                new Apply(
                    DIFFERS,
                    List.of(before.bind(new Apply(NO_PREVIOUS, budget, site)), element),
                    site),
                0);
      }
      stages.add(test == null ? stage : new Stage(StageKind.FILTER, test, site, stage.name()));
    }
    return before.build(Terms.NULL) instanceof Block
        ? before.build(loop.with(stages, loop.fold()))
        : loop;
  }
}
