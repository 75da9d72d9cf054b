package dev.threadx.compiler.optimize.runtime;

import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Trial;
import dev.threadx.compiler.value.budget.Budget;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The result of a pure call in a loop, for as long as its operands stay the same. */
public final class LastCall {
  /** A shorter loop gains nothing. */
  private static final int CALLS_FIRST = 4;

  private static final int MOST_TRIALS = 4;

  private record Entry(@Nullable Object a, @Nullable Object b, @Nullable Object c, Trial trial) {}

  private final Operation operation;
  private final int arity;

  // Racy, since an entry is immutable, and a lost count only changes when one is made.
  private @Nullable Entry entry;
  private int misses;

  private LastCall(Operation operation, int arity) {
    this.operation = operation;
    this.arity = arity;
  }

  public static LastCall start(Operation operation, int arity) {
    return new LastCall(operation, arity);
  }

  /** The result, paid for; or null if the call has to be made. Operands that it lacks are null. */
  public @Nullable Object recall(
      @Nullable Object a, @Nullable Object b, @Nullable Object c, @Nullable Object budget) {
    Entry last = entry;
    if (last != null
        && Objects.equals(last.a, a)
        && Objects.equals(last.b, b)
        && Objects.equals(last.c, c)) {
      if (budget != null) {
        last.trial.cost().charge((Budget) budget);
      }
      return last.trial.value();
    }
    if (misses < CALLS_FIRST + MOST_TRIALS && ++misses > CALLS_FIRST) {
      remember(a, b, c);
    }
    return null;
  }

  private void remember(@Nullable Object a, @Nullable Object b, @Nullable Object c) {
    Trial trial = Trial.of(operation, Arrays.copyOf(new @Nullable Object[] {a, b, c}, arity));
    entry = trial != null && trial.isShareable() ? new Entry(a, b, c, trial) : null;
  }
}
