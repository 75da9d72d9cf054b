package dev.threadx.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Expr;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Waiting, for lambdas that cannot throw what is checked. */
final class Latches {
  private Latches() {}

  static void pass(CountDownLatch latch) {
    try {
      assertThat(latch.await(1, TimeUnit.MINUTES)).as("the latch opened").isTrue();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Says that it has begun, and blocks until it is interrupted. */
  static Object block(CountDownLatch begun, CountDownLatch interrupted) {
    begun.countDown();
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      interrupted.countDown();
    }
    return "interrupted";
  }

  /** The expression interpreted and compiled, for a test that has to run each by itself. */
  static List<Function<Expr<?>, Function<Object, ?>>> ways() {
    return List.of(Expr::interpret, Expr::compile);
  }
}
