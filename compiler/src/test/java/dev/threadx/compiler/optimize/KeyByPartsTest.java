package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.optimize.Rewritten.sales;
import static dev.threadx.compiler.optimize.Rewritten.trusted;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class KeyByPartsTest {
  @Test
  void aCompoundKeyIsFoundByItsParts() {
    for (String key : List.of("[x[0], x[1]]", "{b: x[0], a: x[1]}")) {
      Rewritten.by(KeyByParts.class, trusted("countBy(" + key + ") |> values"))
          .has("mix(", "check(")
          .run()
          .gives(
              List.of(
                  List.of(1, "MONDAY"),
                  List.of(1.0, DayOfWeek.MONDAY),
                  List.of(1, "Aa"),
                  List.of(1L, "BB"),
                  List.of(List.of(1), 2),
                  List.of(new int[] {1}, 2),
                  Arrays.asList(null, 0.1),
                  Arrays.asList(null, new BigDecimal("0.10"))),
              List.of(2L, 1L, 1L, 2L, 2L));
    }
  }

  @Test
  void itMeetsTheSameKeyGivenWhole() {
    Rewritten.by(KeyByParts.class, trusted("join([[1, 'a'], [2, 'b']], [x.n, x.s], x) |> count"))
        .run()
        .gives(List.of(Map.of("n", 2L, "s", 'b'), Map.of("n", 1, "s", "b")), 1L);
  }

  @Test
  void aSortTakesColumns() {
    Rewritten.by(
            KeyByParts.class,
            trusted("sortBy([x.region, -x.weight, x.amount]) |> map(x.id) |> x[499:501]"))
        .has("part(")
        .lacks("list(")
        .run()
        .gives(sales(), List.of(1200, 199));
  }
}
