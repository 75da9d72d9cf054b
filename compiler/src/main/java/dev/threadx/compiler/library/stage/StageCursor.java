package dev.threadx.compiler.library.stage;

import dev.threadx.EvaluationException;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Depth;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Lookahead;
import dev.threadx.compiler.value.sequence.Pass;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** One pass over a {@link Staged}. It has the source open, and perhaps sequences inside that. */
abstract class StageCursor extends Lookahead {
  final Budget budget;
  final Pass source;

  /** The innermost open sequence, which is the source if there is no other. */
  Pass current;

  private final Site site;
  private final Deque<Pass> outer = new ArrayDeque<>(4);

  StageCursor(Staged staged) {
    budget = staged.budget();
    site = staged.site;
    budget.opened();
    source = new Pass(staged.source, budget);
    current = source;
  }

  final boolean isInside() {
    return !outer.isEmpty();
  }

  final void enter(@Nullable Object sequence) {
    Depth.check(outer.size());
    Pass inner;
    try {
      inner = new Pass(sequence, budget);
    } catch (Fault fault) {
      throw located(error(fault));
    }
    outer.push(current);
    current = inner;
  }

  /** Closes the innermost sequence, and gives what {@link #advance} then gives. */
  final Marker leave() {
    if (outer.isEmpty()) {
      return Marker.STOP;
    }
    Pass done = current;
    current = outer.pop();
    done.close();
    return Marker.SKIP;
  }

  final RuntimeException error(Fault fault) {
    return site.error(fault);
  }

  /** What the source throws has its position already. Any other error gets it here. */
  final RuntimeException located(RuntimeException failure) {
    return failure instanceof EvaluationException error ? Site.locate(error, position()) : failure;
  }

  @Override
  public final String position() {
    return source.position();
  }

  @Override
  protected final void release() {
    budget.closed();
    try (source) {
      while (isInside()) {
        leave();
      }
    }
  }
}
