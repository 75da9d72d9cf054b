package dev.threadx.compiler.library.flow;

import dev.threadx.DeniedException;
import dev.threadx.Failure;
import dev.threadx.LimitException;
import dev.threadx.Result;
import dev.threadx.Sleeper;
import dev.threadx.compiler.library.contract.Memo;
import dev.threadx.compiler.library.contract.Opaque;
import dev.threadx.compiler.library.io.Input;
import dev.threadx.compiler.library.scalar.Core;
import dev.threadx.compiler.library.scalar.Scalars;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Interrupts;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Pass;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps that steer other steps. Each function gets the step's own input. */
@Opaque
public final class FlowSteps {
  /** Making an exception takes about this long. */
  static final int STEPS_OF_A_FAILURE = 500;

  private static final int MOST_CAUSES = 32;
  private static final int MOST_ATTACHED = 16;
  private static final int MOST_GATHERED = 64;

  private FlowSteps() {}

  @SuppressWarnings("NullAway") // It does not follow type arguments.
  public static Result<@Nullable Object, Failure> attempt(
      @Nullable Object input, Function<@Nullable Object, ?> step, Site site) {
    try {
      return Result.ok(run(step, input, site));
    } catch (RuntimeException e) {
      if (!isFailure(e, false)) {
        throw e;
      }
      String message = Objects.requireNonNullElse(e.getMessage(), e.toString());
      Budget.current().steps(STEPS_OF_A_FAILURE + site.size());
      Budget.current().chars(message.length());
      return new Result.Err<>(new Failure(input, message, e));
    }
  }

  public static @Nullable Object recover(
      @Nullable Object input,
      Function<@Nullable Object, ?> step,
      Function<@Nullable Object, ?> handler,
      Site site) {
    return attempt(input, step, site).fold(value -> value, handler);
  }

  public static @Nullable Object fallback(
      @Nullable Object input, List<Function<@Nullable Object, ?>> steps, Site site) {
    List<RuntimeException> failures = new ArrayList<>();
    for (Function<@Nullable Object, ?> step : steps) {
      Result<@Nullable Object, Failure> result = attempt(input, step, site);
      if (!(result instanceof Result.Err<@Nullable Object, Failure> failed)) {
        return result.unwrap();
      }
      failures.add(failed.error().exception());
    }
    throw last(failures);
  }

  public static @Nullable Object retry(
      @Nullable Object input,
      Function<@Nullable Object, ?> step,
      @Nullable Object attempts,
      Site site) {
    return retry(input, step, attempts, 0, site);
  }

  public static @Nullable Object retry(
      @Nullable Object input,
      Function<@Nullable Object, ?> step,
      @Nullable Object attempts,
      @Nullable Object delay,
      Site site) {
    return retry(input, step, attempts, delay, 1, site);
  }

  public static @Nullable Object retry(
      @Nullable Object input,
      Function<@Nullable Object, ?> step,
      @Nullable Object attempts,
      @Nullable Object delay,
      @Nullable Object backOff,
      Site site) {
    return retry(input, step, attempts, delay, backOff, Sleeper.SYSTEM, site);
  }

  public static @Nullable Object retry(
      @Nullable Object input,
      Function<@Nullable Object, ?> step,
      @Nullable Object attempts,
      @Nullable Object delay,
      @Nullable Object backOff,
      @Nullable Object clock,
      Site site) {
    long most = Scalars.positive(attempts, "the number of attempts");
    Duration pause = Waiting.duration(delay, 3);
    Sleeper sleeper = Waiting.sleeper(clock, 5);
    if (!(backOff instanceof Number factor && factor.doubleValue() >= 1)) {
      throw Fault.operand(4, backOff, "but the back-off is a factor, 1 or more");
    }
    List<RuntimeException> failures = new ArrayList<>();
    for (long done = 1; ; done++) {
      Result<@Nullable Object, Failure> result = attempt(input, step, site);
      if (!(result instanceof Result.Err<@Nullable Object, Failure> failed)) {
        return result.unwrap();
      }
      if (failures.size() > MOST_ATTACHED) {
        failures.remove(0);
      }
      failures.add(failed.error().exception());
      if (done == most) {
        throw last(failures);
      }
      Waiting.sleep(sleeper, pause);
      pause = Waiting.times(pause, factor.doubleValue());
    }
  }

  public static @Nullable Object timeout(
      @Nullable Object input,
      Function<@Nullable Object, ?> step,
      @Nullable Object limit,
      Site site) {
    return timeout(input, step, limit, Sleeper.SYSTEM, site);
  }

  public static @Nullable Object timeout(
      @Nullable Object input,
      Function<@Nullable Object, ?> step,
      @Nullable Object limit,
      @Nullable Object clock,
      Site site) {
    return Waiting.atMost(
        Waiting.duration(limit, 2), Waiting.sleeper(clock, 3), () -> run(step, input, site));
  }

  /** Conditions and steps in turn, and perhaps a last step for when no condition holds. */
  public static @Nullable Object branch(
      @Nullable Object input,
      Function<@Nullable Object, ?> first,
      List<Function<@Nullable Object, ?>> rest) {
    for (int i = 0; i < rest.size(); i += 2) {
      if (holds(i == 0 ? first : rest.get(i - 1), input)) {
        return Async.await(rest.get(i).apply(input));
      }
    }
    if (rest.size() % 2 != 0) {
      throw Fault.of(
          "has no branch for "
              + Phrases.describe(input)
              + "; a last step by itself takes the rest");
    }
    return Async.await(rest.get(rest.size() - 1).apply(input));
  }

  public static @Nullable Object loopUntil(
      @Nullable Object input,
      Function<@Nullable Object, ?> condition,
      Function<@Nullable Object, ?> step,
      @Nullable Object most) {
    long cap = Scalars.positive(most, "the most rounds");
    Object value = input;
    for (long rounds = 0; !holds(condition, value); rounds++) {
      if (rounds == cap) {
        throw Fault.of("reached its cap of " + cap + " rounds, with " + Phrases.describe(value));
      }
      Interrupts.check();
      Budget.current().steps(1);
      value = Async.await(step.apply(value));
    }
    return value;
  }

  public static Object fanOut(@Nullable Object input, List<Function<@Nullable Object, ?>> steps) {
    List<@Nullable Object> results = new ArrayList<>();
    Budget.current().cells(4L * steps.size());
    steps.forEach(step -> results.add(Async.await(step.apply(input))));
    return results;
  }

  /** Unordered inside, so that the first failure ends the other steps at once. */
  public static Object fanOutConcurrent(
      @Nullable Object input, List<Function<@Nullable Object, ?>> steps, Site site) {
    @Nullable Object[] results = new Object[steps.size()];
    Function<@Nullable Object, ?> call =
        index -> {
          int i = (Integer) Objects.requireNonNull(index);
          results[i] = run(steps.get(i), input, site);
          return index;
        };
    Budget budget = Budget.current();
    budget.cells(4L * steps.size());
    try (Cursor calls =
        new InFlight(
            new Pass(Core.range(results.length), budget),
            new InFlight.Terms(results.length, false, false),
            call,
            budget)) {
      calls.forEachRemaining(unused -> {});
    }
    return new ArrayList<>(Arrays.asList(results));
  }

  public static @Nullable Object once(
      @Nullable Object input, Function<@Nullable Object, ?> step, Site site, Memo memo) {
    return memo.get(() -> run(step, input, site));
  }

  public static boolean allOf(
      @Nullable Object input, List<Function<@Nullable Object, ?>> conditions) {
    return conditions.stream().allMatch(condition -> holds(condition, input));
  }

  public static boolean anyOf(
      @Nullable Object input, List<Function<@Nullable Object, ?>> conditions) {
    return conditions.stream().anyMatch(condition -> holds(condition, input));
  }

  public static boolean noneOf(
      @Nullable Object input, List<Function<@Nullable Object, ?>> conditions) {
    return !anyOf(input, conditions);
  }

  static boolean holds(Function<@Nullable Object, ?> condition, @Nullable Object input) {
    Object value = Async.await(condition.apply(input));
    if (Views.plain(value) instanceof Boolean truth) {
      return truth;
    }
    throw Fault.of("needs a condition that is true or false, but found " + Phrases.describe(value));
  }

  static @Nullable Object run(
      Function<@Nullable Object, ?> step, @Nullable Object input, Site site) {
    try {
      return Settled.of(step.apply(input));
    } catch (Fault fault) {
      throw site.withoutOperands().error(fault);
    }
  }

  /**
   * Whether it is for these steps to catch: it does not come of a guard, an interrupt or an Error.
   */
  static boolean isFailure(RuntimeException thrown, boolean guardsToo) {
    return !Thread.currentThread().isInterrupted()
        && Stream.<Throwable>iterate(thrown, Objects::nonNull, Throwable::getCause)
            .limit(MOST_CAUSES)
            .noneMatch(
                e ->
                    (!guardsToo && e instanceof DeniedException)
                        || (!guardsToo
                            && e instanceof LimitException limit
                            && !Input.isOfOneText(limit))
                        || e instanceof InterruptedException
                        || e instanceof Error);
  }

  @SuppressWarnings("ReferenceEquality") // A step may throw one object each time.
  private static RuntimeException last(List<RuntimeException> failures) {
    RuntimeException last = failures.get(failures.size() - 1);
    // Such an object must not gather failures without end.
    if (last.getSuppressed().length < MOST_GATHERED) {
      failures.stream().filter(other -> other != last).forEach(last::addSuppressed);
    }
    return last;
  }
}
