package dev.threadx.compiler.optimize;

import static dev.threadx.Threadx.parse;
import static dev.threadx.compiler.optimize.Rewritten.sales;
import static dev.threadx.compiler.optimize.Rewritten.trusted;

import dev.threadx.Expr;
import dev.threadx.LimitException;
import dev.threadx.Options;
import dev.threadx.compiler.Both;
import java.util.List;
import org.junit.jupiter.api.Test;

class TakeApartTest {
  @Test
  void aRowInPassingIsNotBuilt() {
    String text =
        "map({kg: x.weight, at: [x.id, x.region]}) |> filter(x.at[-2] < 3) |> map(x.kg) |> sum";
    for (Expr<?> expr : List.of(trusted(text), parse(text))) {
      Rewritten.by(TakeApart.class, expr).lacks("map[", "list(").run().gives(sales(), 3.0);
    }
  }

  @Test
  void anAbsentKeyIsStillAnError() {
    Rewritten.by(TakeApart.class, trusted("map({a: x + 1}) |> map(x.b) |> sum"))
        .run()
        .fails(List.of(1))
        .hasMessageContaining("no key \"b\"");
  }

  @Test
  void aChangeByUserCodeIsSeen() {
    Rewritten.by(
            TakeApart.class,
            trusted("{inner: [x]} |> v -> [v.inner[0], v.inner.set(0, 9), v.inner[0]]"))
        .run()
        .gives(1, List.of(1, 1, 9));
    Rewritten.by(
            TakeApart.class,
            trusted("[x] |> v -> [1] |> map(v[0]) |> lazy -> [v.set(0, 9), lazy |> first]"))
        .run()
        .gives(1, List.of(1, 9));
  }

  @Test
  void restrictedTextPaysAsIfItWere() {
    Both both =
        Rewritten.by(
                TakeApart.class,
                parse(
                    "range(x) |> map({a: x}) |> map(x.a) |> count",
                    Options.restricted().withMaxBuilt(40)))
            .run()
            .gives(10, 10L);
    both.fails(11).isInstanceOf(LimitException.class);
  }
}
