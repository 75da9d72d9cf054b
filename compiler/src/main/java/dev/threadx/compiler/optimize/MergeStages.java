package dev.threadx.compiler.optimize;

import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.link.Literal;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Makes each run of maps, filters and taps one function, so that a value need not be built to pass
 * from one to the next. In a loop that runs once, a flatMap after them is part of it too, and the
 * two halves of a zip's pair are its parameters.
 */
final class MergeStages implements Rule {
  @Override
  public Term apply(Term function) {
    return Terms.rewrite(function, term -> term instanceof Loop loop ? merge(loop) : term);
  }

  private static Loop merge(Loop loop) {
    List<Stage> stages = loop.stages();
    // A kernel can take the place of the last stage of a piece's sum.
    int apart =
        loop.fold() != null && loop.fold().kind() == FoldKind.PIECE_SUM ? stages.size() - 1 : -1;
    List<Stage> merged = new ArrayList<>();
    List<Stage> run = new ArrayList<>();
    Stage pairing = null;
    for (int i = 0; i <= stages.size(); i++) {
      Stage stage = i < stages.size() ? stages.get(i) : null;
      boolean ends = stage != null && stage.kind() == StageKind.FLAT_MAP && loop.runsOnce();
      if (ends) {
        run.add(stage);
      }
      if (stage == null || !stage.kind().isElementWise() || i == apart) {
        if (!run.isEmpty() || pairing != null) {
          merged.add(merge(run, pairing));
        }
        run.clear();
        pairing =
            stage != null
                    && loop.runsOnce()
                    && (stage.kind() == StageKind.ZIP || stage.kind() == StageKind.ENUMERATE)
                ? stage
                : null;
      }
      if (stage != null && !ends) {
        (stage.kind().isElementWise() ? run : merged).add(stage);
      }
    }
    return stages.isEmpty() ? loop : loop.with(merged, loop.fold());
  }

  /** {@code pairing} is the stage before them, if that gives pairs. */
  private static Stage merge(List<Stage> run, @Nullable Stage pairing) {
    Stage last = run.isEmpty() ? Objects.requireNonNull(pairing) : run.get(run.size() - 1);
    boolean flat = last.kind() == StageKind.FLAT_MAP;
    BlockBuilder block = new BlockBuilder(Variable::new);
    List<Variable> parameters =
        pairing == null ? List.of(new Variable()) : List.of(new Variable(), new Variable());
    Term value =
        pairing == null
            ? parameters.get(0)
            : new Apply(Literal.PAIR, List.copyOf(parameters), pairing.site());
    StringJoiner names = new StringJoiner(", ");
    for (Stage stage : run) {
      Variable element = stage.function().parameters().get(0);
      block.add(new Bind(element, value));
      Term body = block.splice(stage.function().body());
      if (stage.kind() == StageKind.FILTER) {
        block.leave(BlockBuilder.not(body, stage.site()), flat ? Terms.NOTHING : Terms.SKIP);
      } else if (stage.kind() == StageKind.TAP) {
        block.bind(body);
      }
      value = stage.kind() == StageKind.FILTER || stage.kind() == StageKind.TAP ? element : body;
      if (!stage.name().isEmpty()) {
        names.add(stage.name());
      }
    }
    // So that the only leaves of the function's own block are those that drop the element.
    Lambda function = new Lambda(parameters, block.build(flat ? value : block.bindWhole(value)), 0);
    return new Stage(
        flat ? StageKind.FLAT_MAP : StageKind.SELECT, function, last.site(), names.toString());
  }
}
