package dev.threadx.compiler.optimize;

import static dev.threadx.Threadx.parse;
import static dev.threadx.compiler.optimize.Rewritten.sales;
import static dev.threadx.compiler.optimize.Rewritten.trusted;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Expr;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class FuseFoldsTest {
  @Test
  void severalFoldsShareOnePass() {
    Expr<?> expr = parse("filter(x.id > 0) |> [count, map(x.weight) |> max, map(x.amount) |> sum]");
    Rewritten.by(FuseFolds.class, expr)
        .has("branch")
        .run()
        .gives(sales(), List.of(1499L, 99.0, new BigDecimal("11242.50")));
    // Only the pass of all three has run, so it is the only one that is specialised.
    String warm = expr.explain(sales());
    assertThat(warm.substring(warm.indexOf("\nSpecialised\n")))
        .containsOnlyOnce("class dev/threadx/compiler/emit/jvm/SpecializedLoop")
        .contains("Core.max", "INVOKEDYNAMIC add(");
  }

  @Test
  void theErrorIsThatOfTheFirstFold() {
    Rewritten.by(FuseFolds.class, trusted("[map(1 // (x.id - 900)) |> sum, map(1 // x.id) |> sum]"))
        .run()
        .fails(sales())
        .hasMessageContaining("element 901");
  }

  @Test
  void gettersWithCodeOfTheirOwnAreCalledInOrder() {
    List<String> calls = new ArrayList<>();
    Logged row = new Logged(calls);

    Object sums =
        Rewritten.by(FuseFolds.class, trusted("[map(x.a) |> sum, map(x.b) |> sum]"))
            .run()
            .compiled()
            .apply(new ArrayList<>(Collections.nCopies(70, row)));
    assertThat(sums).isEqualTo(List.of(70L, 140L));
    assertThat(String.join("", calls)).isEqualTo("a".repeat(70) + "b".repeat(70));
  }

  public record Logged(List<String> calls) {
    public int getA() {
      calls.add("a");
      return 1;
    }

    public int getB() {
      calls.add("b");
      return 2;
    }
  }
}
