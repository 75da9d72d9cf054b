package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.optimize.Rewritten.sales;
import static dev.threadx.compiler.optimize.Rewritten.trusted;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BuildLateTest {
  @Test
  void aRowIsBuiltOnlyOnceItHasPassed() {
    Rewritten late =
        Rewritten.by(BuildLate.class, trusted("map({id: x.id}) |> filter(x.id == 7) |> toList"));
    assertThat(late.terms()).containsSubsequence("give SKIP", "map[id]");
    late.run().gives(sales(), List.of(Map.of("id", 7)));
  }

  @Test
  void oneThatIsUsedTwiceIsOneObject() {
    List<?> both =
        (List<?>)
            Rewritten.by(BuildLate.class, trusted("[x] |> [x, x] |> v -> v[0][0] > 0 ? v : 0"))
                .run()
                .compiled()
                .apply(1);
    assertThat(both.get(0)).isSameAs(both.get(1));
  }
}
