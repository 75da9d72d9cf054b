package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.optimize.Rewritten.sales;
import static dev.threadx.compiler.optimize.Rewritten.trusted;

import java.util.List;
import org.junit.jupiter.api.Test;

class SkipGroupMapTest {
  @Test
  void entriesComeFromTheTable() {
    Rewritten.by(SkipGroupMap.class, trusted("groupBy(x.region, count) |> entries"))
        .has("mappedEntries")
        .run()
        .gives(sales(), List.of(List.of("north", 500L), List.of("south", 1000L)));
    Rewritten.by(SkipGroupMap.class, trusted("countBy(x) |> entries"))
        .run()
        .gives(List.of(1, 1.0, "a"), List.of(List.of(1, 2L), List.of("a", 1L)));
  }

  @Test
  void keysThatAJavaMapCannotKeepApartAreStillAnError() {
    Rewritten.by(SkipGroupMap.class, trusted("countBy([x]) |> entries"))
        .run()
        .fails(List.of(Double.NaN, Double.NaN))
        .hasMessageContaining("two values");
  }
}
