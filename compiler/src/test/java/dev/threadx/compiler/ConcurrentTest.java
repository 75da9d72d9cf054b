package dev.threadx.compiler;

import static dev.threadx.Steps.filter;
import static dev.threadx.Steps.first;
import static dev.threadx.Steps.forEach;
import static dev.threadx.Steps.json;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.mapConcurrent;
import static dev.threadx.Steps.mapConcurrentUnordered;
import static dev.threadx.Steps.range;
import static dev.threadx.Steps.sum;
import static dev.threadx.Steps.toList;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.val;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.threadx.EvaluationException;
import dev.threadx.Expr;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(120)
@SuppressWarnings("FutureReturnValueIgnored") // The pipeline waits for them.
class ConcurrentTest {
  private static final String WAYS = "dev.threadx.compiler.Latches#ways";

  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();

  private Function<Integer, Object> noted(IntFunction<Object> call) {
    return n -> {
      threads.add(Thread.currentThread());
      return call.apply(n);
    };
  }

  private static Iterator<?> start(Function<Object, ?> function, Object input) {
    return ((Iterable<?>) function.apply(input)).iterator();
  }

  @Test
  void exactlySoManyCallsAreInFlight() {
    CyclicBarrier three = new CyclicBarrier(3);
    AtomicInteger now = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Both.of(
            pipe(
                range(30),
                mapConcurrent(
                    3,
                    noted(
                        n -> {
                          most.accumulateAndGet(now.incrementAndGet(), Math::max);
                          assertThatCode(() -> three.await(1, TimeUnit.MINUTES))
                              .doesNotThrowAnyException();
                          now.decrementAndGet();
                          return n;
                        })),
                toList()))
        .gives(null, IntStream.range(0, 30).boxed().toList());
    assertThat(most).hasValue(3);
    assertThat(threads)
        .noneMatch(Thread::isAlive)
        .allMatch(
            thread ->
                thread.toString().startsWith("VirtualThread")
                    == (Runtime.version().feature() >= 21));
  }

  @ParameterizedTest
  @MethodSource(WAYS)
  void aResultWaitsOnlyForThoseBeforeIt(Function<Expr<?>, Function<Object, ?>> way) {
    CountDownLatch gate = new CountDownLatch(1);
    Function<Integer, Object> call =
        n -> {
          Latches.pass(n == 1 ? gate : new CountDownLatch(0));
          return n;
        };
    Iterator<?> ordered = start(way.apply(mapConcurrent(2, call)), List.of(0, 1, 2));
    Iterator<?> unordered = start(way.apply(mapConcurrentUnordered(2, call)), List.of(1, 2, 3));
    Iterator<?> slowSource = start(way.apply(pipe(map(call), mapConcurrent(2, x))), List.of(0, 1));
    assertThat(List.of(ordered.next(), unordered.next(), unordered.next(), slowSource.next()))
        .isEqualTo(List.of(0, 2, 3, 0));
    gate.countDown();
    assertThat(List.of(ordered.next(), ordered.next(), unordered.next(), slowSource.next()))
        .isEqualTo(List.of(1, 2, 1, 1));
    assertThat(ordered.hasNext() || unordered.hasNext() || slowSource.hasNext()).isFalse();
  }

  @ParameterizedTest
  @MethodSource(WAYS)
  void itReadsAheadByABoundedAmountAndAnAbandonedPassEnds(
      Function<Expr<?>, Function<Object, ?>> way) throws InterruptedException {
    AtomicInteger pulled = new AtomicInteger();
    CountDownLatch full = new CountDownLatch(9);
    assertThat(
            start(
                    way.apply(
                        mapConcurrent(
                            4,
                            noted(
                                n -> {
                                  full.countDown();
                                  return n;
                                }))),
                    Stream.generate(pulled::getAndIncrement))
                .next())
        .isEqualTo(0);
    Latches.pass(full);
    for (Thread thread : threads) {
      thread.join();
    }
    assertThat(pulled).hasValue(9);
  }

  @ParameterizedTest
  @MethodSource(WAYS)
  void anEarlyStopOrAnErrorEndsTheCallsInFlight(Function<Expr<?>, Function<Object, ?>> way) {
    for (Expr<?> end : List.of(first(), sum())) {
      CountDownLatch begun = new CountDownLatch(2);
      CountDownLatch interrupted = new CountDownLatch(2);
      AtomicBoolean closed = new AtomicBoolean();
      Expr<?> job =
          pipe(
              mapConcurrent(
                  3,
                  pipe(
                      noted(
                          n -> {
                            if (n > 0) {
                              return Latches.block(begun, interrupted);
                            }
                            Latches.pass(begun);
                            return end.equals(sum()) ? 0 : 1;
                          }),
                      val(1).floorDiv(x))),
              end);
      Outcome outcome =
          Outcome.of(
              () -> way.apply(job).apply(Stream.of(0, 1, 2).onClose(() -> closed.set(true))));
      assertThat(outcome.fingerprint())
          .endsWith(end.equals(sum()) ? "divides by zero (step 2; element 1)" : "Integer:1");
      assertThat(interrupted.getCount()).isZero();
      assertThat(closed).isTrue();
      assertThat(threads).noneMatch(Thread::isAlive);
    }
  }

  @Test
  void closingDoesNotWaitForAReadThatCannotBeInterrupted() {
    Semaphore input = new Semaphore(2);
    CountDownLatch begun = new CountDownLatch(1);
    CountDownLatch closed = new CountDownLatch(1);
    AtomicInteger next = new AtomicInteger();
    Stream<Integer> source =
        Stream.generate(
                () -> {
                  input.acquireUninterruptibly();
                  return next.getAndIncrement();
                })
            .onClose(closed::countDown);
    Function<Integer, Object> call =
        n -> {
          if (n > 0) {
            return Latches.block(begun, new CountDownLatch(1));
          }
          Latches.pass(begun);
          return n;
        };
    Object result = xf(source, mapConcurrent(3, call), first());
    assertThat(result).isEqualTo(0);
    input.release(3);
    Latches.pass(closed);
  }

  @Test
  void cancellingAnAsyncEvaluationEndsItsCalls() throws InterruptedException {
    CountDownLatch begun = new CountDownLatch(2);
    CountDownLatch interrupted = new CountDownLatch(2);
    CompletableFuture<?> result =
        mapConcurrent(2, noted(n -> Latches.block(begun, interrupted))).applyAsync(List.of(1, 2));
    Latches.pass(begun);
    result.cancel(true);
    Latches.pass(interrupted);
    for (Thread thread : threads) {
      thread.join();
    }
  }

  @Test
  void theNextStepGetsTheValueOfAStage() throws Exception {
    Function<Object, Object> later = v -> CompletableFuture.supplyAsync(() -> v);
    Function<Object, Object> sometimes = v -> v.equals(2) ? later.apply(v) : v;
    Both.of(pipe(sometimes, x.add(1))).warmedOn(1).gives(2, 3);
    Both.of(pipe(map(later), filter(pipe(x.gt(1), later)), mapConcurrent(2, later), sum()))
        .gives(List.of(1, 2, 3), 5L);
    assertThat(pipe(x.add(1), later).applyAsync(1).get()).isEqualTo(2);
    assertThat(pipe(x.add(1), later).apply(1)).isInstanceOf(CompletionStage.class);
    Both.of(
            pipe(
                v ->
                    CompletableFuture.failedStage(new IllegalStateException("own"))
                        .thenApply(n -> n),
                x))
        .fails(1)
        .isInstanceOf(IllegalStateException.class)
        .hasMessage("own");
    Both.of(pipe(v -> CompletableFuture.failedStage(new IOException("down")), x))
        .fails(1)
        .isInstanceOf(EvaluationException.class)
        .hasCauseInstanceOf(IOException.class);
    assertThatThrownBy(() -> parse("map(1 // x)").applyAsync(List.of(0)).get())
        .hasCauseInstanceOf(EvaluationException.class);
  }

  @Test
  void requestsToARealServerOverlap() throws Exception {
    CyclicBarrier four = new CyclicBarrier(4);
    ExecutorService pool = Executors.newCachedThreadPool();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(pool);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            assertThatCode(() -> four.await(1, TimeUnit.MINUTES)).doesNotThrowAnyException();
            exchange.sendResponseHeaders(200, 0);
            exchange
                .getResponseBody()
                .write(("{\"id\": " + exchange.getRequestURI().getQuery() + "}").getBytes(UTF_8));
          }
        });
    server.start();
    try {
      HttpClient client =
          HttpClient.newBuilder()
              .proxy(HttpClient.Builder.NO_PROXY)
              .version(HttpClient.Version.HTTP_1_1)
              .build();
      URI base =
          new URI(
              "http",
              null,
              server.getAddress().getHostString(),
              server.getAddress().getPort(),
              "/",
              null,
              null);
      Function<Object, Object> fetch =
          id ->
              client.sendAsync(
                  HttpRequest.newBuilder(URI.create(base + "?" + id)).build(),
                  HttpResponse.BodyHandlers.ofString());
      Both.of(
              pipe(
                  range(8),
                  mapConcurrent(4, pipe(fetch, x.call("body"), json(), x.at("id"))),
                  toList()))
          .gives(null, List.of(0, 1, 2, 3, 4, 5, 6, 7));
    } finally {
      server.stop(0);
      pool.shutdownNow();
    }
  }

  @Test
  void theStepsOnRecordsGetTheValueOfAStageToo() {
    Function<Object, Object> later = v -> CompletableFuture.supplyAsync(() -> v);
    for (String text :
        List.of(
            "mapValues($f(x))",
            "mapKeys($f(x))",
            "updatePath('a', $f(x))",
            "recover(x.absent, $f({a: 1}))",
            "[x, x] |> distinctBy($f(x)) |> single")) {
      Both.of(parse(text).with("f", later)).gives(Map.of("a", 1), Map.of("a", 1));
    }
    Both.of(forEach(pipe(v -> CompletableFuture.failedStage(new IllegalStateException("full")))))
        .fails(List.of(1))
        .hasMessage("full");
  }
}
