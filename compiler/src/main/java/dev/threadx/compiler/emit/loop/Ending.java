package dev.threadx.compiler.emit.loop;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.term.Term.Fold;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import java.util.List;
import java.util.Objects;
import net.bytebuddy.jar.asm.Label;

/** The state of a loop's fold, in locals. */
interface Ending {
  /** Writes the code that sets it up. {@code fewAddends} promises fewer than 2^31 elements. */
  static Ending of(FusedLoop loop, Fold fold, boolean compact, boolean fewAddends) {
    return fold.kind() == FoldKind.SEVERAL
        ? new Several(
            loop,
            fold.branches(),
            fold.branches().stream()
                .map(branch -> of(loop, Objects.requireNonNull(branch.fold()), compact, fewAddends))
                .toList())
        : new Accumulator(loop, fold, compact, fewAddends);
  }

  /** Writes the step for one element. */
  void add(Value element);

  /**
   * Call it as the loop ends. A number that had to outlive a call would be kept in memory all
   * along.
   */
  void box();

  /** Pushes the result, once the total is boxed. */
  Type finish();

  /** Several folds, each perhaps after a select of its own. */
  record Several(FusedLoop loop, List<Loop> branches, List<Ending> totals) implements Ending {
    @Override
    public void add(Value element) {
      for (int i = 0; i < totals.size(); i++) {
        List<Stage> stages = branches.get(i).stages();
        Label drop = new Label();
        if (stages.isEmpty()) {
          totals.get(i).add(element);
        } else {
          loop.guessing.select(
              loop.emitter.enter(stages.get(0).function(), element), drop, totals.get(i)::add);
        }
        loop.emitter.code.asm.visitLabel(drop);
      }
    }

    @Override
    public void box() {
      totals.forEach(Ending::box);
    }

    @Override
    public Type finish() {
      Code code = loop.emitter.code;
      List<Local> results = totals.stream().map(total -> code.store(total.finish())).toList();
      Values.pushArray(code, results.size(), i -> Values.push(code, results.get(i), Object.class));
      return Type.OBJECT;
    }
  }
}
