package dev.threadx.compiler;

import static dev.threadx.Steps.count;
import static dev.threadx.Steps.filter;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.range;
import static dev.threadx.Steps.sum;
import static dev.threadx.Threadx.call;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Condition;
import dev.threadx.Expr;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** When an expression is interpreted, when it is compiled, and what that leaves behind. */
@SuppressWarnings("UnnecessaryStringBuilder") // It is test data.
class WarmingTest {
  /** Notes how it was called, now and then: walking the stack is slow. */
  private static final class Witness implements Function<Object, Object> {
    boolean watching = true;
    String way = "not called";

    @Override
    public Object apply(Object value) {
      if (watching) {
        watching = false;
        boolean interpreted =
            StackWalker.getInstance()
                .walk(
                    all ->
                        all.anyMatch(
                            f ->
                                f.getClassName().endsWith(".Interpreter")
                                    && f.getMethodName().equals("apply")));
        way = interpreted ? "interpreted" : "compiled";
      }
      return value;
    }

    String during(Runnable run) {
      watching = true;
      way = "not called";
      run.run();
      return way;
    }
  }

  private final Witness witness = new Witness();

  @BeforeAll
  static void awaitGenerator() {
    while (!Compiling.isReady()) {
      Thread.onSpinWait();
    }
  }

  /** Loading takes many times as long as the few calls after the one that starts it. */
  static final class FirstUse {
    public static void main(String[] args) {
      Witness witness = new Witness();
      Condition small = call(witness).lt(10);
      for (int i = 0; i < Program.HOT + 10; i++) {
        boolean unused = small.test(i);
      }
      System.out.println(witness.during(() -> small.test(1)));
      awaitGenerator();
      System.out.println(small.test(1) + " " + witness.during(() -> small.test(1)));
    }
  }

  @Test
  void theGeneratorLoadsOnAnotherThread() {
    assertThat(NewJvm.run(FirstUse.class, List.of())).isEqualTo("interpreted\ntrue compiled");
  }

  @Test
  void anExpressionCompilesItselfOnceHot() {
    Condition small = call(witness).mul(3).lt(10);
    assertThat(witness.during(() -> assertThat(small.test(3)).isTrue())).isEqualTo("interpreted");
    assertThat(IntStream.range(0, 2 * Program.HOT).boxed().filter(small).count()).isEqualTo(4);
    assertThat(witness.during(() -> assertThat(small.test(4)).isFalse())).isEqualTo("compiled");
    assertThat(witness.during(() -> assertThat(small.apply(1)).isTrue())).isEqualTo("compiled");
  }

  @Test
  void aLargeInputIsCompiledAtOnceWhereverItTurnsUp() {
    assertThat(witness.during(() -> xf(5, range(x), map(witness), sum()))).isEqualTo("interpreted");
    assertThat(witness.during(() -> xf(Program.HOT, range(x), map(witness), sum())))
        .isEqualTo("compiled");
    Expr<?> nested = pipe(x.get("rows"), map(witness), count());
    assertThat(
            witness.during(
                () -> assertThat(nested.apply(Map.of("rows", new int[50_000]))).isEqualTo(50_000L)))
        .isEqualTo("compiled");
  }

  @Test
  void changingConstantsShareTheirClasses() {
    List<Integer> rows = List.of(10, 1000, 100_000);
    long before = 0;
    for (int i = 0; i < 200_000; i++) {
      if (i == 50_000) {
        before = ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount();
      }
      long count = xf(rows, filter(x.gt(i)), map(witness), count());
      assertThat(count).isEqualTo(i < 10 ? 3 : i < 1000 ? 2 : i < 100_000 ? 1 : 0);
    }
    assertThat(ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount() - before)
        .isLessThan(50);
    assertThat(witness.during(() -> xf(rows, filter(x.gt(7)), map(witness), count())))
        .isEqualTo("compiled");
  }

  @Test
  void changingConstantsOverLargeInputShareThemToo() {
    int[] numbers = IntStream.range(0, Program.HOT).toArray();
    long before = 0;
    for (int i = 0; i < 600; i++) {
      if (i == 100) {
        before = ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount();
      }
      assertThat(xf(numbers, filter(x.lt(i)), count())).isEqualTo(i);
      assertThat(pipe(filter(x.ge(i + 0.5)), count()).apply(numbers))
          .isEqualTo(Program.HOT - i - 1);
    }
    assertThat(ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount() - before)
        .isLessThan(50);
  }

  @Test
  void aDroppedFunctionIsUnloaded() {
    Function<Object, ?> function = x.get("a").add(1).compile();
    assertThat(function.apply(Map.of("a", 1))).isEqualTo(2);
    WeakReference<Class<?>> type = new WeakReference<>(function.getClass());
    function = null;
    for (int i = 0; i < 10 && type.get() != null; i++) {
      System.gc();
    }
    assertThat(type.get()).isNull();
  }

  @Test
  void threadsCanShareAColdExpression() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      for (Function<Object, ?> length : List.of(x.call("length"), x.call("length").compile())) {
        CyclicBarrier start = new CyclicBarrier(4);
        Callable<Long> task =
            () -> {
              start.await();
              long total = 0;
              for (int i = 0; i < Program.HOT; i++) {
                total += (Integer) length.apply(i % 2 == 0 ? "a" : new StringBuilder("abc"));
              }
              return total;
            };
        for (Future<Long> total : pool.invokeAll(List.of(task, task, task, task))) {
          assertThat(total.get()).isEqualTo(2L * Program.HOT);
        }
      }
    } finally {
      pool.shutdown();
    }
  }
}
