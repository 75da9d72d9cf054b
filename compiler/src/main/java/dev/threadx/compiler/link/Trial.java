package dev.threadx.compiler.link;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Cost;
import org.jspecify.annotations.Nullable;

/**
 * A call that was made ahead of its time, since nothing could tell.
 *
 * @param cost what restricted text has to pay each time that it uses the value
 */
public record Trial(@Nullable Object value, Cost cost) {
  /** In steps, and in characters. More may never be reached, so it is not done ahead. */
  private static final long MOST = 10_000;

  /** Null if the call could be noticed, fails, or is much work. It may overwrite {@code args}. */
  public static @Nullable Trial of(Operation operation, @Nullable Object[] args) {
    if (!Traits.isPure(operation, Operation.classesOf(args))) {
      return null;
    }
    Budget budget = Budget.ofTrial(MOST);
    try {
      Object value = Metered.call(operation, budget, args);
      Cost cost = budget.spent();
      return cost == null ? null : new Trial(value, cost);
    } catch (RuntimeException onlyIfReached) {
      return null;
    }
  }

  /** Whether its value can stand for that of any number of calls. */
  public boolean isShareable() {
    return Traits.isInert(Operation.classOf(value));
  }
}
