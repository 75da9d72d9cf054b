package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.optimize.Rewritten.sales;
import static dev.threadx.compiler.optimize.Rewritten.trusted;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class FilterByStateTest {
  @Test
  void distinctFusesWithItsNeighbours() {
    Rewritten.by(
            FilterByState.class,
            trusted("map(x.weight) |> distinct |> map(x // 10) |> dedupAdjacent |> count"))
        .has("isNew(", "differs(")
        .run()
        .gives(sales(), 10L)
        .gives(sales(), 10L);
  }

  @Test
  void eachInnerLoopAndEachLazyPassStartsAfresh() {
    Rewritten.by(FilterByState.class, trusted("flatMap(x |> distinct) |> toList"))
        .run()
        .gives(List.of(List.of(1, 1), List.of(1, 2)), List.of(1, 1, 2));
    Iterable<?> lazy =
        (Iterable<?>)
            Rewritten.notBy(FilterByState.class, trusted("distinct"))
                .compiled()
                .apply(List.of(1, 1, 2));
    assertThat(lazy).hasSize(2).hasSize(2);
  }
}
