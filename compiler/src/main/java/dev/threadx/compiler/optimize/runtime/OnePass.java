package dev.threadx.compiler.optimize.runtime;

import dev.threadx.ThreadxException;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tries several folds in one loop. Nothing shows of a try that fails, so they then run one by one.
 */
public final class OnePass {
  /** It ends the try, before user code would run. */
  public static final Runnable ALARM =
      () -> {
        throw Fault.of("may run user code");
      };

  private static final int SHORTEST = 64;

  private OnePass() {}

  /** A primitive array is not worth it, since each fold has its kernel there. */
  public static boolean isWorthTrying(@Nullable Object source) {
    return source != null
        && Plain.isList(source.getClass())
        && ((List<?>) source).size() >= SHORTEST;
  }

  /** An array of the results, or null. The loop gets a budget that any cost is too much for. */
  public static @Nullable Object attempt(Function<@Nullable Object, ?> loop) {
    try {
      return loop.apply(Budget.ofTrial(0));
    } catch (ThreadxException | Fault foundAgainInItsTurn) {
      return null;
    }
  }

  /** The result of one fold, once restricted text has paid for the pass that it would have made. */
  public static @Nullable Object result(
      Object results, int index, Object source, @Nullable Object budget) {
    Budget.of(budget).steps(((List<?>) source).size());
    return ((Object[]) results)[index];
  }
}
