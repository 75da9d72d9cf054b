package dev.threadx.compiler;

import static dev.threadx.Steps.count;
import static dev.threadx.Steps.flatMap;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.parallel;
import static dev.threadx.Steps.skip;
import static dev.threadx.Steps.sum;
import static dev.threadx.Steps.take;
import static dev.threadx.Steps.tap;
import static dev.threadx.Steps.toList;
import static dev.threadx.Steps.toSet;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.x;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.DeniedException;
import dev.threadx.Expr;
import dev.threadx.LimitException;
import dev.threadx.Options;
import dev.threadx.Split;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ParallelTest {
  private static final int SIZE = 50_000;
  private static final int[] NUMBERS = IntStream.range(0, SIZE).toArray();
  private static final int[] SMALL = IntStream.range(0, 2048).toArray();

  @Test
  void piecesRunAtOnceAndSmallInputsDoNot() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    CountDownLatch two = new CountDownLatch(2);
    Consumer<Object> meet =
        element -> {
          if (threads.add(Thread.currentThread())) {
            two.countDown();
          }
          Latches.pass(two);
        };
    Both.of(pipe(tap(meet), parallel(), count())).gives(NUMBERS, (long) SIZE);
    threads.clear();
    Both.of(pipe(parallel(), tap(meet), count())).gives(new int[100], 100L);
    assertThat(threads).containsExactly(Thread.currentThread());
  }

  @Test
  void theCallersExecutorIsUsedEvenFromInsideIt() throws Exception {
    ExecutorService one = Executors.newSingleThreadExecutor(work -> new Thread(work, "own"));
    try {
      Both names =
          Both.of(
              pipe(parallel(one), map(v -> Thread.currentThread().getName()), toSet(), toList()));
      assertThat((List<?>) names.on(NUMBERS).get()).anyMatch("own"::equals);
      assertThat(one.submit(() -> names.on(NUMBERS).get()).get()).isEqualTo(List.of("own"));
    } finally {
      one.shutdownNow();
    }
    Both.of(pipe(parallel(one), count())).gives(NUMBERS, (long) SIZE);
    Both.of(parse("parallel($pool) |> count").with("pool", one))
        .fails(NUMBERS)
        .isInstanceOf(DeniedException.class);
  }

  @Test
  void theEarliestErrorIsReportedAndStopsTheRest() {
    AtomicLong calls = new AtomicLong();
    for (String end : List.of("|> sum", "", "|> skip(1) |> count")) {
      Both.of(
              parse(
                      "range(2000000000) |> parallel |> tap($note(x)) |> map(1 // (x < 40000 ? 1 : 0)) "
                          + end,
                      Options.trusted())
                  .with("note", (Consumer<Object>) v -> calls.incrementAndGet()))
          .fails(null)
          .hasMessageEndingWith("divides by zero (step 4, map; element 40001)");
    }
    assertThat(calls.get()).isLessThan(20_000_000);
    Both.text("range(1000000000000) |> parallel |> map(5 // (3 - x)) |> take(2) |> toList")
        .gives(null, List.of(1L, 2L));
    Both.text("range(1000000000000) |> parallel |> any(x > 99999)").gives(null, true);
    Both.text("range(1000000000000) |> parallel |> count")
        .fails(null)
        .isInstanceOf(LimitException.class);
  }

  @Test
  void aFileIsCutAtItsLines(@TempDir Path folder) throws IOException {
    String rows =
        IntStream.range(0, SIZE)
            .mapToObj(
                i -> "{\"n\": " + i + ", \"s\": \"é\"}" + (i % 1000 == 0 ? "\r\n\r\n" : "\r\n"))
            .collect(Collectors.joining());
    for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
      Path good = Files.writeString(folder.resolve("good"), rows, charset);
      Path bad = Files.writeString(folder.resolve("bad"), rows + "{]\n" + rows + "[", charset);
      for (String start :
          List.of(
              "jsonLines |> parallel",
              "parallel |> jsonLines",
              "lines |> filter(x != '') |> map(json) |> parallel")) {
        Both.trusted(start + " |> map(x.n) |> toList")
            .gives(good, IntStream.range(0, SIZE).boxed().toList())
            .fails(bad)
            .hasMessageContaining("line 50051)");
      }
    }
    Both.trusted("lines |> parallel |> count")
        .gives(Files.writeString(folder.resolve("empty"), ""), 0L)
        .fails(folder.resolve("none"))
        .hasMessageContaining("no such file");
  }

  @Test
  void whatCannotBeCutStaysLazyOnOneThread() {
    Both.text("parallel |> map(x + 1) |> take(2) |> toList")
        .givesOnFresh(() -> Stream.iterate(0, n -> n + 1), List.of(1, 2));
    Both.text("parallel |> take(1) |> parallel |> sum").gives(NUMBERS, 0L);
    Both.text("o -> o.xs |> map(x + o.k) |> parallel |> max")
        .gives(Map.of("xs", NUMBERS, "k", 1), SIZE);
  }

  @Test
  void aDeclaredClassIsAskedOfTheSourceAndNotOfItsPieces() {
    long total = (long) SIZE * (SIZE - 1) / 2;
    List<Integer> boxes = IntStream.of(NUMBERS).boxed().toList();
    for (Object source :
        List.of(
            NUMBERS,
            new ArrayList<>(boxes),
            new ArrayDeque<>(boxes),
            new CopyOnWriteArrayList<>(boxes))) {
      Class<?> type = source.getClass();
      Expr<Object> declared = parse("map(x) |> sum", Options.restricted().withInput(type));
      for (List<Expr<?>> steps :
          List.<List<Expr<?>>>of(
              List.of(x.as(type), parallel(), sum()),
              List.of(parallel(), x.as(type), sum()),
              List.of(parallel(), declared),
              List.of(parse("parallel |> sum", Options.restricted().withInput(type))))) {
        Both.of(pipe(steps))
            .gives(source, total)
            .fails(new long[SIZE])
            .hasMessageContaining(type.getSimpleName());
      }
    }
  }

  @Test
  void onceKeepsTheValueForTheFirstElement() {
    for (int round = 0; round < 10; round++) {
      Both.text("parallel |> map(once(x)) |> sum").gives(NUMBERS, 0L);
      Both.text("map(x + 1) |> parallel |> map(o -> 5 |> once(o)) |> max").gives(NUMBERS, 1);
      Both.text("parallel |> all(once(x) == 0)").gives(NUMBERS, true);
    }
    Split<Object> split = Split.of(parse("map(once(x)) |> sum"));
    assertThat(split.finish(split.piece(List.of(1)).merge(split.piece(List.of(5))))).isEqualTo(2L);
    assertThat(Split.of(parse("map(x + once(2 * 3)) |> sum")).folds()).isTrue();
  }

  @Test
  void anOverflowComesBeforeTheErrorOfALaterPiece() {
    long[] numbers = new long[SIZE];
    numbers[0] = Long.MAX_VALUE;
    numbers[1] = 1;
    numbers[SIZE - 1] = 7;
    Both sum = Both.text("parallel |> map(x == 7 ? null : x) |> sum");
    sum.fails(numbers).hasMessageContaining("overflows");
    numbers[1] = 0;
    sum.fails(numbers).hasMessageContaining("element " + SIZE);
  }

  @Test
  void aWrongExecutorIsMarked() {
    Both.text("map(x) |> parallel(4) |> sum")
        .fails(NUMBERS)
        .hasMessageEndingWith("^ is 4, but parallel needs an Executor (step 2, parallel)");
  }

  @Test
  void aPieceHoldsOnlySoManyElementsOfAFlatMap() {
    AtomicLong open = new AtomicLong();
    Function<Object, Object> endless =
        v -> {
          open.incrementAndGet();
          return Stream.iterate(0, n -> n + 1).onClose(open::decrementAndGet);
        };
    Both.of(pipe(parallel(), flatMap(endless), skip(100_000), take(2), toList()))
        .gives(NUMBERS, List.of(100_000, 100_001));
    assertThat(open).hasValue(0);

    String wide = "flatMap(a -> range(1000) |> map(a * 1000 + x))";
    Both.of(parse("parallel |> " + wide + " |> reduce(0, x == y ? x + 1 : -1)", Options.trusted()))
        .gives(SMALL, 2_048_000);
    Both.of(
            parse(
                "parallel |> " + wide + " |> map(1 // (x - 250000)) |> skip(1) |> count",
                Options.trusted()))
        .fails(SMALL)
        .hasMessageEndingWith("divides by zero (step 3, map; element 251)");
  }

  @Test
  void aPieceDoesNotWaitForItsOwnExecutor() {
    // If each of the 2,048 inner calls waited, this would not end within the class's time-out.
    ExecutorService one = Executors.newSingleThreadExecutor();
    try {
      Function<Object, ?> inner = pipe(parallel(one), count()).compile();
      Both.of(pipe(parallel(one), map(v -> inner.apply(SMALL)), sum())).gives(SMALL, 2048L * 2048);
    } finally {
      one.shutdownNow();
    }
  }

  @Test
  void anErrorInOneOfSeveralFoldsNamesItAndItsElement() {
    List<Object> rows = new ArrayList<>(Collections.nCopies(5000, 1));
    rows.set(3100, "a");
    Both.text("parallel |> [count, sum]")
        .fails(rows)
        .hasMessageEndingWith("(step 2, sum; element 3101)");
    Split<Object> split = Split.of(parse("[count, sum]"));
    Split.Partial merged =
        split.piece(rows.subList(0, 3000)).merge(split.piece(rows.subList(3000, 5000)));
    assertThatThrownBy(() -> split.finish(merged))
        .hasMessageEndingWith("(step 1, sum; element 3101)");
  }
}
