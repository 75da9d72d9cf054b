package dev.threadx.compiler;

import static dev.threadx.Flow.attempt;
import static dev.threadx.Flow.fallback;
import static dev.threadx.Flow.fanOutConcurrent;
import static dev.threadx.Flow.once;
import static dev.threadx.Flow.recover;
import static dev.threadx.Flow.retry;
import static dev.threadx.Flow.timeout;
import static dev.threadx.Steps.count;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.range;
import static dev.threadx.Steps.toList;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.val;
import static dev.threadx.Threadx.x;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.DeniedException;
import dev.threadx.Expr;
import dev.threadx.Failure;
import dev.threadx.LimitException;
import dev.threadx.Result;
import dev.threadx.compiler.value.adapt.Unchecked;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(120)
class FlowTest {
  private static final String WAYS = "dev.threadx.compiler.Latches#ways";

  private static Function<Object, Object> throwing(Supplier<Throwable> thrown) {
    return v -> {
      throw Unchecked.rethrow(thrown.get());
    };
  }

  @Test
  void aResultComposes() {
    Result<Integer, String> two = Result.ok(2);
    Result<Integer, String> bad = Result.err("bad");
    assertThat(
            List.of(
                two.map(n -> n + 1),
                bad.map(n -> n + 1),
                bad.mapErr(String::length),
                two.andThen(n -> bad),
                bad.orElse(e -> two),
                Result.fromOptional(Optional.empty(), "bad")))
        .isEqualTo(List.of(Result.ok(3), bad, Result.err(3), bad, two, bad));
    assertThat(
            List.of(
                two.isOk(),
                bad.isErr(),
                two.unwrap(),
                bad.unwrapOr(0),
                two.toOptional(),
                bad.toOptional()))
        .isEqualTo(List.of(true, true, 2, 0, Optional.of(2), Optional.empty()));
    assertThat(Result.all(List.of(two, two))).isEqualTo(Result.ok(List.of(2, 2)));
    assertThat(Result.all(List.of(bad, two, bad))).isEqualTo(Result.err(List.of("bad", "bad")));
    assertThatThrownBy(bad::unwrap).hasMessageContaining("bad");
    Both.text("attempt(1 // x).unwrap()")
        .gives(1, 1)
        .fails(0)
        .hasMessageContaining("divides by zero");
  }

  @Test
  void attemptPartsGoodRowsFromBadAndLosesNone() {
    Both.text(
            "map(attempt(toLong(x.n))) |> partition(x.isOk()) |> [x[0] |> map(x.value), x[1] |> map(x.error.input)]")
        .gives(
            List.of(Map.of("n", "1"), Map.of("n", "x"), 3),
            List.of(List.of(1L), List.of(Map.of("n", "x"), 3)));
  }

  @Test
  @SuppressWarnings("FutureReturnValueIgnored") // The pipeline waits for it.
  void aFailureInALazyResultIsCaughtByTheStepAroundIt() {
    for (String lazy :
        List.of(
            "map(1 // x)",
            "{a: [distinctBy(1 // x)]}",
            "o -> [1] |> map(o |> map(1 // x))",
            "mapConcurrent(2, 1 // x)")) {
      Both.text(
              "[attempt(" + lazy + ").isOk(), recover(" + lazy + ", 1), fallback(" + lazy + ", 2)]")
          .gives(List.of(1, 0), List.of(false, 1, 2));
    }
    Both.of(recover(v -> CompletableFuture.failedFuture(new IOException()), Failure::input))
        .gives(7, 7);
  }

  @ParameterizedTest
  @MethodSource(WAYS)
  void guardsInterruptsAndErrorsAreNotCaught(Function<Expr<?>, Function<Object, ?>> way) {
    List<Supplier<Throwable>> kinds =
        List.of(
            () -> new DeniedException("no"),
            () -> new LimitException("no"),
            AssertionError::new,
            () -> new IllegalStateException(new InterruptedException()));
    for (Supplier<Throwable> kind : kinds) {
      AtomicInteger calls = new AtomicInteger();
      Function<Object, Object> step =
          throwing(
              () -> {
                calls.incrementAndGet();
                return kind.get();
              });
      List<Expr<?>> guards =
          List.of(
              attempt(step),
              recover(step, val(1)),
              fallback(step, val(1)),
              retry(step, 3),
              fallback(timeout(step, 60_000), val(1)));
      guards.forEach(
          guard ->
              assertThatThrownBy(() -> way.apply(guard).apply(1))
                  .isInstanceOf(kind.get().getClass()));
      assertThat(calls).hasValue(guards.size());
    }
  }

  @Test
  void fallbackGivesTheLastErrorWithTheOthers() {
    Both.text("fallback(x.a, 1 // 0)")
        .fails(Map.of())
        .hasMessageContaining("divides by zero")
        .satisfies(
            error ->
                assertThat(error.getSuppressed())
                    .singleElement()
                    .asString()
                    .contains("no key \"a\""));
    Both.text("map(fallback(x.a, x.b))")
        .fails(List.of(Map.of()))
        .satisfies(error -> assertThat(error.getSuppressed()).hasSize(1));
  }

  @ParameterizedTest
  @MethodSource(WAYS)
  void retryCountsAttemptsInAllAndBacksOff(Function<Expr<?>, Function<Object, ?>> way) {
    List<Long> waits = new ArrayList<>();
    AtomicInteger calls = new AtomicInteger();
    Function<Object, ?> job =
        way.apply(
            retry(
                pipe(v -> calls.incrementAndGet() % 6, val(1).floorDiv(x.floorDiv(5))),
                4,
                Duration.ofSeconds(1),
                2.5,
                time -> waits.add(time.toMillis())));
    assertThatThrownBy(() -> job.apply(null))
        .satisfies(error -> assertThat(error.getSuppressed()).hasSize(3));
    assertThat(job.apply(null)).isEqualTo(1);
    assertThat(waits).containsExactly(1000L, 2500L, 6250L);
    assertThat(calls).hasValue(5);
    waits.clear();
    Function<Object, ?> steady =
        way.apply(retry(val(1).floorDiv(x), 3, 70, time -> waits.add(time.toMillis())));
    assertThatThrownBy(() -> steady.apply(0)).hasMessageContaining("by zero");
    assertThat(waits).containsExactly(70L, 70L);
  }

  @ParameterizedTest
  @MethodSource(WAYS)
  void timeoutInterruptsItsStep(Function<Expr<?>, Function<Object, ?>> way) {
    CountDownLatch begun = new CountDownLatch(1);
    CountDownLatch interrupted = new CountDownLatch(1);
    Function<Object, ?> job =
        way.apply(
            timeout(
                v -> Latches.block(begun, interrupted), Duration.ofDays(1), time -> begun.await()));
    assertThatThrownBy(() -> job.apply(1))
        .hasMessageContaining("time limit of 86400000 ms")
        .hasCauseInstanceOf(TimeoutException.class);
    Latches.pass(interrupted);
    assertThat(
            way.apply(
                    fallback(
                        timeout(pipe(range(Long.MAX_VALUE), count()), 1, time -> {}), val("late")))
                .apply(1))
        .isEqualTo("late");
  }

  @ParameterizedTest
  @MethodSource(WAYS)
  void aConcurrentFanOutEndsAtItsFirstFailure(Function<Expr<?>, Function<Object, ?>> way) {
    CountDownLatch begun = new CountDownLatch(1);
    CountDownLatch interrupted = new CountDownLatch(1);
    Function<Object, ?> job =
        way.apply(
            fanOutConcurrent(
                v -> Latches.block(begun, interrupted),
                throwing(
                    () -> {
                      Latches.pass(begun);
                      return new IllegalStateException("own");
                    })));
    assertThatThrownBy(() -> job.apply(1)).hasMessage("own");
    assertThat(interrupted.getCount()).isZero();
  }

  @Test
  void onceIsComputedOnFirstUse() {
    AtomicInteger calls = new AtomicInteger();
    Both each =
        Both.of(pipe(map(once(pipe(x, v -> calls.incrementAndGet() > 0))), toList()))
            .gives(List.of(), List.of());
    assertThat(calls).hasValue(0);
    each.gives(List.of(1, 2, 3), List.of(true, true, true));
    assertThat(calls).hasValue(2);
    Both.of(once(calls::incrementAndGet)).gives(1, 3).gives(2, 3);
  }

  @Test
  void steeringSaysWhatWentWrong() {
    Both.text("branch(x < 0, -1, x > 0, 1)")
        .gives(5, 1)
        .fails(0)
        .hasMessageContaining("has no branch for 0");
    Both.text("loopUntil(x >= 3, x + 1, 2)")
        .gives(1, 3)
        .gives(9, 9)
        .fails(0)
        .hasMessageContaining("cap of 2 rounds");
    Both.text("allOf(x > 0, x)").gives(0, false).fails(1).hasMessageContaining("true or false");
    Both.text("retry(x, 0)").fails(1).hasMessageContaining("1 or more");
    Both.text("timeout(x, -1)").fails(1).hasMessageContaining("           ^^ is -1");
  }

  @Test
  void aLastingValueIsNoStageThatFailed() {
    for (boolean compiled : List.of(false, true)) {
      AtomicInteger calls = new AtomicInteger();
      Supplier<CompletableFuture<Integer>> connect =
          () ->
              calls.incrementAndGet() == 1
                  ? CompletableFuture.failedFuture(new IllegalStateException("down"))
                  : CompletableFuture.completedFuture(7);
      Expr<Object> expr = attempt(once(connect)).call("unwrapOr", 0);
      Function<Object, Object> way = compiled ? expr.compile() : expr.interpret();
      assertThat(List.of(way.apply(0), way.apply(0), way.apply(0))).containsExactly(0, 7, 7);
      assertThat(calls).hasValue(2);
    }
  }

  @Test
  void aSharedExceptionDoesNotGrowWithoutEnd() {
    RuntimeException shared = new IllegalStateException("shared");
    Both both = Both.of(fallback(throwing(IllegalArgumentException::new), throwing(() -> shared)));
    for (int i = 0; i < 100; i++) {
      both.fails(0).isSameAs(shared);
    }
    assertThat(shared.getSuppressed()).hasSize(64);
  }
}
