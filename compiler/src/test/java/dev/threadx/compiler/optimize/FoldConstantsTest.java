package dev.threadx.compiler.optimize;

import static dev.threadx.Threadx.parse;
import static dev.threadx.compiler.optimize.Rewritten.trusted;

import dev.threadx.LimitException;
import dev.threadx.Options;
import dev.threadx.compiler.Both;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FoldConstantsTest {
  @Test
  void aPureCallOnConstantsIsMadeOnce() {
    Rewritten.by(FoldConstants.class, trusted("x >= date('2024-03-01').plusDays(30 * 2)"))
        .has("2024-04-30")
        .lacks("date(", "plusDays", "mul")
        .run()
        .gives(LocalDate.of(2024, 4, 30), true)
        .gives(LocalDate.of(2024, 4, 29), false);
  }

  @Test
  void oneThatFailsDoesSoOnlyWhereItIsReached() {
    Both both =
        Rewritten.notBy(FoldConstants.class, trusted("x ? date('nonsense') : 1")).gives(false, 1);
    both.fails(true).hasMessageContaining("nonsense");
  }

  @Test
  void whatCanChangeOrIsMuchWorkIsLeft() {
    List<Integer> list = new ArrayList<>();
    Both size =
        Rewritten.notBy(FoldConstants.class, trusted("len($list)").with("list", list))
            .gives(null, 0);
    list.add(1);
    size.gives(null, 1);
    for (String text :
        List.of(
            "Math.random()",
            "LocalDate.now()",
            "split('a b', ' ')",
            "'a' * 1000000",
            "'I'.toLowerCase()",
            "$big.pow(999999999)")) {
      Rewritten.notBy(
          FoldConstants.class,
          text.contains("$") ? trusted(text).with("big", BigInteger.TEN) : trusted(text));
    }
  }

  @Test
  void restrictedTextStillPays() {
    Both both =
        Rewritten.by(
                FoldConstants.class,
                parse(
                    "range(x) |> map(upper('abcde')) |> count",
                    Options.restricted().withMaxBuilt(50)))
            .run()
            .gives(10, 10L);
    both.fails(11).isInstanceOf(LimitException.class);
  }
}
