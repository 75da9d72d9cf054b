package dev.threadx.compiler.library.stage;

import dev.threadx.EvaluationException;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A pass over the sequences that a function gives for the elements. It runs at the budget's cost.
 */
final class Expansion extends StageCursor {
  private final Function<@Nullable Object, ?> expand;

  Expansion(Staged staged, Function<@Nullable Object, ?> expand) {
    super(staged);
    this.expand = expand;
  }

  @Override
  protected @Nullable Object advance() {
    if (!isInside() && !source.hasNext()) {
      return Marker.STOP;
    }
    Object element = isInside() ? null : source.next();
    Object sequence;
    try {
      if (isInside()) {
        return current.hasNext() ? current.next() : leave();
      }
      sequence = budget.within(() -> expand.apply(element));
    } catch (Fault fault) {
      throw located(error(fault));
    } catch (EvaluationException error) {
      throw located(error);
    }
    enter(sequence);
    return Marker.SKIP;
  }
}
