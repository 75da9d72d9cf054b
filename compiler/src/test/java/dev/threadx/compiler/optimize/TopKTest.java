package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.optimize.Rewritten.sales;
import static dev.threadx.compiler.optimize.Rewritten.trusted;

import dev.threadx.compiler.Both;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TopKTest {
  @Test
  void onlyTheFirstFewAreKept() {
    for (String end : List.of("map(x.id) |> take(3) |> toList", "x[:3] |> map(x.id) |> toList")) {
      Rewritten.by(TopK.class, trusted("sortByDesc(x.weight) |> " + end))
          .has("limit(")
          .run()
          .gives(sales(), List.of(99, 199, 299));
    }
    Rewritten.by(TopK.class, trusted("sortByDesc(x.amount) |> skip(2) |> first |> x.id"))
        .run()
        .gives(sales(), 1497);
    Rewritten.by(
            TopK.class, trusted("sortBy([x.region, -x.weight]) |> take(2) |> map(x.id) |> toList"))
        .run()
        .gives(sales(), List.of(99, 399));
    Rewritten.by(TopK.class, trusted("groupBy(x.region, sortByDesc(x.id) |> x[0].id) |> values"))
        .run()
        .gives(sales(), List.of(1497, 1499));
  }

  @Test
  void keysOfAnotherKindAreStillFound() {
    List<Object> keys = new ArrayList<>(IntStream.range(0, 500).boxed().toList());
    Both both = Rewritten.by(TopK.class, trusted("sort |> take(2) |> toList")).run();
    keys.addAll(Arrays.asList(null, Double.NaN, 0.5));
    both.gives(keys, List.of(0, 0.5));
    keys.add("a");
    both.fails(keys).hasMessageContaining("cannot order");
  }

  @Test
  void aResultThatIsReadAgainIsWhole() {
    Rewritten.notBy(TopK.class, trusted("sort |> [x |> first, len(x)]"))
        .gives(IntStream.range(0, 99).toArray(), List.of(0, 99));
  }
}
