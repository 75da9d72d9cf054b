package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.optimize.Rewritten.sales;
import static dev.threadx.compiler.optimize.Rewritten.trusted;

import java.util.List;
import org.junit.jupiter.api.Test;

class NestInFlatMapTest {
  @Test
  void twoJoinsBuildNoPairs() {
    Rewritten.by(
            NestInFlatMap.class,
            trusted(
                "o -> o |> join(o, x.id, x.id + 1) |> join(o, x[1].id, x.id + 1) |> map(x[0][0].id - x[1].id) |> sum"))
        .lacks("pair(")
        .run()
        .gives(sales(), 2996L);
  }

  @Test
  void aLaterTakeStillEndsAllLoops() {
    Rewritten.by(
            NestInFlatMap.class, trusted("flatMap(range(x)) |> map(x + 1) |> take(3) |> toList"))
        .run()
        .gives(List.of(2, Integer.MAX_VALUE), List.of(1, 2, 1));
  }
}
