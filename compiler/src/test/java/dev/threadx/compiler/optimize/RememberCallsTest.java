package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.optimize.Rewritten.trusted;

import dev.threadx.compiler.Both;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class RememberCallsTest {
  @Test
  void aSlowCallOnOuterValuesIsRemembered() {
    Both both =
        Rewritten.by(
                RememberCalls.class, trusted("o -> o.days |> filter(x >= date(o.from)) |> count"))
            .has("recall(")
            .run();
    List<LocalDate> days = LocalDate.of(2024, 1, 1).datesUntil(LocalDate.of(2024, 2, 1)).toList();
    both.gives(Map.of("days", days, "from", "2024-01-30"), 2L)
        .gives(Map.of("days", days, "from", "2024-01-02"), 30L)
        .gives(Map.of("days", List.of(), "from", "nonsense"), 0L);
  }

  @Test
  void anOperandThatChangesIsNoticed() {
    Map<String, Object> row = new HashMap<>();
    Function<Object, Object> set = n -> row.put("s", n.equals(20) ? "b" : row.get("s"));
    Rewritten.by(
            RememberCalls.class,
            trusted("o -> range(22) |> tap($set(x)) |> map(upper(o.s)) |> skip(19) |> joining")
                .with("set", set))
        .run()
        .givesOnFresh(
            () -> {
              row.put("s", "a");
              return row;
            },
            "ABB");
  }
}
