package dev.threadx.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "take(2) |> toList",
        "takeWhile(x < 2) |> toList",
        "zip([5, 6]) |> map(x[0]) |> toList",
        "flatMap([x]) |> take(2) |> toList",
        "filter(x > 0) |> first |> [0, x]"
      })
  void aStreamWithAnEndlessFlatMapIsLazy(String text) {
    AtomicInteger made = new AtomicInteger();
    AtomicInteger closed = new AtomicInteger();
    Both.text(text)
        .givesOnFresh(
            () ->
                Stream.of(1)
                    .flatMap(
                        one ->
                            Stream.iterate(0, n -> n + 1)
                                .peek(n -> assertThat(made.incrementAndGet()).isLessThan(7))
                                .onClose(closed::incrementAndGet))
                    .onClose(closed::incrementAndGet),
            List.of(0, 1));
    assertThat(closed).hasValue(4);
  }

  @Test
  void aPushedStreamFailsAtItsElementAndIsClosed() {
    AtomicInteger closed = new AtomicInteger();
    Outcome outcome =
        Both.text("map(1 // x) |> sum")
            .onFresh(() -> Stream.of(1, 0, 2).onClose(closed::incrementAndGet));
    assertThat(outcome.error()).hasMessageContaining("element 2");
    assertThat(closed).hasValue(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "concat([1], x) |> first",
        "concat([1], [2], x |> map(x)) |> take(1) |> toList",
        "concat([0], x) |> map(1 // x) |> sum",
        "concat(5, x)",
        "concat([1], x) |> take(0) |> count",
        "s -> [] |> zip(s) |> count",
        "s -> [1] |> take(0) |> zip(s) |> count",
        "s -> 5 |> zip(s) |> count",
        "s -> [1] |> zip(5) |> zip(s) |> count",
        "s -> concat([1], [2] |> zip(s)) |> first",
        "s -> [] |> zip(concat([1], s)) |> count",
        "s -> 5 |> zip(s)"
      })
  void aStreamThatIsNeverReachedIsClosed(String text) {
    AtomicInteger closed = new AtomicInteger();
    Both.text(text).onFresh(() -> Stream.of(1, 2).onClose(closed::incrementAndGet));
    assertThat(closed).hasValue(2);
  }
}
