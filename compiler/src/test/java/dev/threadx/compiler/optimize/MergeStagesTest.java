package dev.threadx.compiler.optimize;

import static dev.threadx.compiler.optimize.Rewritten.trusted;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MergeStagesTest {
  @Test
  void mapsAndFiltersBecomeOneFunction() {
    Rewritten merged =
        Rewritten.by(
            MergeStages.class, trusted("filter(x > 1) |> map(x * 2) |> filter(x < 9) |> sum"));
    assertThat(merged.terms()).containsOnlyOnce("select");
    merged.run().gives(List.of(1, 2, 4, 5), 12L);
  }

  @Test
  void aZipsPairIsTwoParameters() {
    Rewritten.by(MergeStages.class, trusted("zip([3, 4]) |> map(x[0] * x[1]) |> sum"))
        .lacks("pair(")
        .run()
        .gives(List.of(1, 2), 11L);
  }
}
