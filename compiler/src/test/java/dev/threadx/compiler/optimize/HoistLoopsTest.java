package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.optimize.Rewritten.trusted;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HoistLoopsTest {
  @Test
  void anInnerLoopThatIsTheSameForAllRunsOnce() {
    Expr<?> expr = trusted("o -> o |> filter(x > (o |> mean)) |> count");
    Rewritten.by(HoistLoops.class, expr).has("kept(").run().gives(List.of(1, 2, 6), 1L);
    // Run for each element, it would take 10^12 steps.
    assertThat(
            expr.compile()
                .apply(
                    IntStream.range(0, 1_000_000)
                        .boxed()
                        .collect(Collectors.toCollection(ArrayList::new))))
        .isEqualTo(500_000L);
  }

  @Test
  void itIsNotRunUnlessItIsReached() {
    Rewritten.by(
            HoistLoops.class,
            trusted("o -> o |> filter(x > 9 && x > (o |> map(1 // x) |> sum)) |> count"))
        .run()
        .gives(List.of(0, 1), 0L);
  }

  @Test
  void aGetterWithCodeOfItsOwnIsCalledEachTime() {
    Counted row = new Counted();
    assertThat(
            Rewritten.by(HoistLoops.class, trusted("o -> o |> map(o |> map(x.n) |> sum) |> toList"))
                .run()
                .compiled()
                .apply(List.of(row, row)))
        .isEqualTo(List.of(3L, 7L));
  }

  @Test
  void aResultThatCanChangeIsMadeAnew() {
    List<?> lists =
        (List<?>)
            Rewritten.by(HoistLoops.class, trusted("o -> o |> map(o |> toList) |> toList"))
                .run()
                .compiled()
                .apply(List.of(1, 2));
    assertThat(lists.get(0)).isNotSameAs(lists.get(1));
  }

  @Test
  void aLazyResultSeesALaterChange() {
    List<Integer> numbers = new ArrayList<>(List.of(1, 2));
    List<?> lazy =
        (List<?>) trusted("o -> o |> map([0] |> map(o |> sum)) |> toList").compile().apply(numbers);
    assertThat(((Iterable<?>) lazy.get(0)).iterator().next()).isEqualTo(3L);
    numbers.add(4);
    assertThat(((Iterable<?>) lazy.get(1)).iterator().next()).isEqualTo(7L);
  }

  public static final class Counted {
    private int calls;

    public int getN() {
      return ++calls;
    }
  }
}
