package dev.threadx;

import static dev.threadx.Builders.asCondition;
import static dev.threadx.Builders.asStep;
import static dev.threadx.Builders.asSteps;
import static dev.threadx.Builders.step;
import static dev.threadx.Builders.stepWith;

import dev.threadx.tree.Node;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The steps that handle failure and steer other steps, under the names that text uses. Import it
 * statically.
 *
 * <p>None catches a {@link DeniedException}, a {@link LimitException} (except that of one JSON
 * text), an interrupt or an {@code Error}. Where the step inside one that catches gives a lazy
 * result, that is read into a list at once, so that its failures are caught too. A time is a {@code
 * Duration} or a number of milliseconds.
 */
public final class Flow {
  private Flow() {}

  /** Gives the step's value as an {@link Result.Ok}, or its failure as an {@link Result.Err}. */
  public static <T, R extends @Nullable Object> Expr<Result<R, Failure>> attempt(
      Function<T, R> step) {
    return stepWith("attempt", step);
  }

  /** Maps the value of a {@link Result}, and leaves an error alone. */
  public static <T, R extends @Nullable Object> Expr<Result<R, Object>> mapOk(Function<T, R> f) {
    return stepWith("mapOk", f);
  }

  /** Maps the error of a {@link Result}, and leaves a value alone. */
  public static <T, E> Expr<Result<Object, E>> mapErr(Function<T, E> f) {
    return stepWith("mapErr", f);
  }

  /** Goes on from the value of a {@link Result} with a step that gives another. */
  public static <T> Expr<Result<Object, Object>> andThen(Function<T, ?> next) {
    return stepWith("andThen", next);
  }

  /** Fails with an {@link EvaluationException} that shows the message. */
  public static Expr<Object> fail(@Nullable Object message) {
    return Builders.function("fail", message);
  }

  /** Runs an action on the value, and passes the value on. */
  public static <T> Expr<T> peek(Consumer<? super T> action) {
    return stepWith("peek", action);
  }

  /** Evaluates an expression on the value, and passes the value on. */
  public static <T> Expr<T> peek(Expr<?> action) {
    return stepWith("peek", action);
  }

  /** The step's value; or, if it fails, the handler's value for the {@link Failure}. */
  public static <T> Expr<Object> recover(
      Function<T, ?> step, Function<? super Failure, ?> handler) {
    return step("recover", asStep(step), asStep(handler));
  }

  /**
   * The value of the first step that succeeds; or the last error, with the others suppressed in it.
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static <T> Expr<Object> fallback(Function<? super T, ?>... steps) {
    return step("fallback", asSteps(steps));
  }

  /** Runs the step until it succeeds, at most {@code attempts} times in all. */
  public static <T, R extends @Nullable Object> Expr<R> retry(
      Function<T, R> step, Object attempts) {
    return step("retry", asStep(step), attempts);
  }

  /** The same, with a delay between attempts. */
  public static <T, R extends @Nullable Object> Expr<R> retry(
      Function<T, R> step, Object attempts, Object delay) {
    return step("retry", asStep(step), attempts, delay);
  }

  /** The same, by another clock. */
  public static <T, R extends @Nullable Object> Expr<R> retry(
      Function<T, R> step, Object attempts, Object delay, Sleeper clock) {
    return retry(step, attempts, delay, 1, clock);
  }

  /** The same, with each delay {@code backOff} times the one before. */
  public static <T, R extends @Nullable Object> Expr<R> retry(
      Function<T, R> step, Object attempts, Object delay, Object backOff) {
    return step("retry", asStep(step), attempts, delay, backOff);
  }

  /** The same, by another clock. */
  public static <T, R extends @Nullable Object> Expr<R> retry(
      Function<T, R> step, Object attempts, Object delay, Object backOff, Sleeper clock) {
    return step("retry", asStep(step), attempts, delay, backOff, clock);
  }

  /**
   * Runs the step on another thread. When the time is up it interrupts that, and fails with a
   * {@code TimeoutException} as the cause.
   */
  public static <T, R extends @Nullable Object> Expr<R> timeout(Function<T, R> step, Object limit) {
    return step("timeout", asStep(step), limit);
  }

  /** The same, by another clock. */
  public static <T, R extends @Nullable Object> Expr<R> timeout(
      Function<T, R> step, Object limit, Sleeper clock) {
    return step("timeout", asStep(step), limit, clock);
  }

  /**
   * Takes conditions and steps in turn, and applies the step after the first condition that holds.
   * A last step by itself takes all other input, which is otherwise an error.
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static <T> Expr<Object> branch(
      Function<? super T, ?> condition,
      Function<? super T, ?> step,
      Function<? super T, ?>... more) {
    return step("branch", Builders.join(asStep(condition), asStep(step), asSteps(more)));
  }

  /**
   * Applies the step to its own result until the condition holds, which is tested first. Needing
   * more than {@code most} rounds is an error.
   */
  public static <T, U> Expr<Object> loopUntil(
      Function<T, ?> condition, Function<U, ?> step, Object most) {
    return step("loopUntil", asStep(condition), asStep(step), most);
  }

  /** Gives the input to each step, and lists their results. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static <T> Expr<List<Object>> fanOut(Function<? super T, ?>... steps) {
    return step("fanOut", asSteps(steps));
  }

  /** As {@link #fanOut}, with all the steps at once. The first failure interrupts the others. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static <T> Expr<List<Object>> fanOutConcurrent(Function<? super T, ?>... steps) {
    return step("fanOutConcurrent", asSteps(steps));
  }

  /**
   * Runs the step where an evaluation first reaches it, and gives that value for the rest of the
   * evaluation.
   */
  public static <T, R extends @Nullable Object> Expr<R> once(Function<T, R> step) {
    return stepWith("once", step);
  }

  /**
   * Asks the supplier on first use, and gives that very object for as long as the expression lives.
   * A failure is not kept, nor is a {@code CompletionStage} that fails.
   */
  public static <R extends @Nullable Object> Expr<R> once(Supplier<R> supplier) {
    return new Operands().expr(Operands.invoke(new Node.Const(new Lasting<>(supplier)), List.of()));
  }

  /** Whether every condition holds for the input. It stops at the first that does not. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static <T> Condition allOf(Function<? super T, ?>... conditions) {
    return asCondition(step("allOf", asSteps(conditions)));
  }

  /** Whether some condition holds for the input. It stops at the first. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static <T> Condition anyOf(Function<? super T, ?>... conditions) {
    return asCondition(step("anyOf", asSteps(conditions)));
  }

  /** Whether no condition holds for the input. It stops at the first that does. */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static <T> Condition noneOf(Function<? super T, ?>... conditions) {
    return asCondition(step("noneOf", asSteps(conditions)));
  }

  /**
   * The names of the rules that hold for the input, in the map's order. If any fails, the error is
   * that of the first, with its name. The map is copied, as by {@link Rules#of}.
   */
  public static Expr<List<String>> matching(Map<String, ? extends Predicate<?>> rules) {
    return step("matching", Rules.of(rules));
  }

  /** The same for the rules that an expression gives, such as a parameter. */
  public static Expr<List<String>> matching(Expr<?> rules) {
    return step("matching", rules);
  }

  /** The name of the first rule that holds, or null. No later rule can fail it. */
  public static Expr<@Nullable String> firstMatching(Map<String, ? extends Predicate<?>> rules) {
    return step("firstMatching", Rules.of(rules));
  }

  /** The same for the rules that an expression gives. */
  public static Expr<@Nullable String> firstMatching(Expr<?> rules) {
    return step("firstMatching", rules);
  }

  /**
   * As {@link #matching(Map)}, but it goes on after a rule that fails, and gives those too. A rule
   * has a restriction and a budget of its own, so one that is denied or over a limit is among them.
   */
  public static Expr<Rules.Outcome> attemptMatching(Map<String, ? extends Predicate<?>> rules) {
    return step("attemptMatching", Rules.of(rules));
  }

  /** The same for the rules that an expression gives. */
  public static Expr<Rules.Outcome> attemptMatching(Expr<?> rules) {
    return step("attemptMatching", rules);
  }

  /** It travels without its value. */
  private static final class Lasting<R extends @Nullable Object>
      implements Supplier<R>, Serializable {
    private static final long serialVersionUID = 1;

    @SuppressWarnings("serial") // It travels if the supplier can.
    private final Supplier<R> supplier;

    private transient volatile @Nullable List<R> value;

    Lasting(Supplier<R> supplier) {
      this.supplier = Objects.requireNonNull(supplier, "supplier");
    }

    @Override
    public R get() {
      List<R> known = value;
      return (known != null ? known : compute()).get(0);
    }

    private synchronized List<R> compute() {
      List<R> known = value;
      if (known == null) {
        known = Collections.singletonList(supplier.get());
        value = known;
        if (known.get(0) instanceof CompletionStage<?> stage) {
          CompletionStage<?> unused = stage.whenComplete((result, failure) -> forgetOn(failure));
        }
      }
      return known;
    }

    private void forgetOn(@Nullable Throwable failure) {
      if (failure != null) {
        value = null;
      }
    }
  }
}
