package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.optimize.Rewritten.trusted;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FlattenBlocksTest {
  @Test
  void innerStatementsJoinTheOuter() {
    Rewritten.by(
            FlattenBlocks.class, trusted("map(x.a ?? 1) |> map(v -> [v, v] |> x[0] + 1) |> sum"))
        .run()
        .gives(List.of(Map.of("a", 4), Map.of()), 7L);
    Rewritten.notBy(FlattenBlocks.class, trusted("x.a + 1"));
  }
}
