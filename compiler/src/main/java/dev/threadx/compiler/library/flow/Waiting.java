package dev.threadx.compiler.library.flow;

import dev.threadx.Sleeper;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Allowance;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Interrupts;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Delays and time limits. */
final class Waiting {
  /** A step that ignores its interrupt is left behind after this long. */
  private static final long GRACE_MILLIS = 100;

  private Waiting() {}

  static Duration duration(@Nullable Object value, int operand) {
    Object plain = Views.plain(value);
    if (plain instanceof Number millis && millis.doubleValue() >= 0) {
      return times(Duration.ofMillis(1), millis.doubleValue());
    }
    if (plain instanceof Duration duration && !duration.isNegative()) {
      return times(duration, 1);
    }
    throw Fault.operand(operand, value, "but a time is a Duration or milliseconds, 0 or more");
  }

  /** At most as many nanoseconds as a long holds. */
  static Duration times(Duration time, double factor) {
    return Duration.ofNanos(
        Math.round(((double) time.getSeconds() * 1e9 + time.getNano()) * factor));
  }

  static Sleeper sleeper(@Nullable Object clock, int operand) {
    if (clock instanceof Sleeper sleeper) {
      return sleeper;
    }
    throw Fault.operand(operand, clock, "but a Sleeper is needed");
  }

  static void sleep(Sleeper sleeper, Duration time) {
    Allowance.sleep(Budget.current(), time);
    Interrupts.check();
    try {
      if (!time.isZero()) {
        sleeper.sleep(time);
      }
    } catch (InterruptedException e) {
      throw Interrupts.stopped(e);
    }
  }

  /** Runs the work on another thread, and interrupts that when the time is up. */
  static @Nullable Object atMost(Duration limit, Sleeper sleeper, Supplier<?> work) {
    Budget budget = Budget.current();
    budget.steps(2L * InFlight.STEPS_OF_A_CALL);
    Allowance.threads(budget, 2);
    CompletableFuture<@Nullable Object> outcome = new CompletableFuture<>();
    Thread worker =
        Async.thread(
            () -> {
              try {
                outcome.complete(budget.within(work));
              } catch (Throwable failure) {
                outcome.completeExceptionally(failure);
              } finally {
                Allowance.threads(budget, -2);
              }
            });
    Thread timer =
        Async.thread(
            () -> {
              try {
                sleeper.sleep(limit);
                outcome.completeExceptionally(
                    Fault.of(
                        "ran past its time limit of " + limit.toMillis() + " ms",
                        new TimeoutException()));
              } catch (InterruptedException | RuntimeException | Error e) {
                outcome.completeExceptionally(e);
              }
            });
    try {
      worker.start();
      timer.start();
      return Async.await(outcome);
    } finally {
      worker.interrupt();
      timer.interrupt();
      Async.join(worker, GRACE_MILLIS);
      Async.join(timer, GRACE_MILLIS);
    }
  }
}
