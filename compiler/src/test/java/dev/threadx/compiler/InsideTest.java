package dev.threadx.compiler;

import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.x;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.Condition;
import dev.threadx.Expr;
import dev.threadx.Options;
import dev.threadx.Trace;
import dev.threadx.Uses;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

/** What an expression uses, and why it gave what it gave. */
class InsideTest {
  public record Order(double total) {}

  private static List<String> reasons(String text, Object input) {
    Condition rule = condition(text);
    Trace trace = rule.trace(input);
    Both.of(rule).gives(input, trace.value());
    return trace.reasons().stream().map(Trace::text).toList();
  }

  @Test
  void pathsFollowXWhereverItGoes() {
    Map.of(
            "x.a.b[0] > x['c d'] ?? x.get('e', x.f)", "x.a.b[0], x[\"c d\"], x.e, x.f",
            "filter(x.qty > 2) |> map(x.time) |> sum", "x[*].qty, x[*].time",
            "o -> o.items |> flatMap(x.tags) |> any(x == o.tag)", "x.items[*].tags[*], x.tag",
            "x.items |> count", "x.items",
            "x.user |> x.name.length() + x.rates[x.code]",
                "x.user.name, x.user.code, x.user.rates[*]",
            "(x.on ? x.a : x.b).n", "x.on, x.a.n, x.b.n",
            "x.rows |> filter(x.on) |> toList", "x.rows[*].on, x.rows[*]",
            "x.rows |> reduce(0, x + y.n) |> x + y.m", "x.rows[*].n, y.m",
            "str", "x",
            "[1] |> map(x.a)", "")
        .forEach(
            (text, paths) ->
                assertThat(String.join(", ", parse(text).uses().paths()))
                    .as(text)
                    .isEqualTo(paths));
    assertThat(x(Order.class).get(Order::total).uses().paths()).containsExactly("x.total");
  }

  @Test
  void parametersFunctionsAndMethodsAreListed() {
    Expr<Object> expr =
        parse(
            "filter(x.strip() in $names && len(x) > $min) |> map(own) |> count",
            Options.restricted().withFunction("own", v -> v));
    Uses uses = expr.with("min", 1).uses();
    assertThat(uses.parameters()).containsExactly("names");
    assertThat(uses.functions()).containsExactly("filter", "len", "map", "own", "count");
    assertThat(uses.methods()).containsExactly("strip");
  }

  @Test
  void aTraceTellsWhichPartWasFalse() {
    Map<String, Object> row = Map.of("age", 30, "land", "SE", "xs", List.of(1, 9, 2));
    assertThat(reasons("x.age >= 18 && (x.land == 'NO' || x.age > 65) && x.nothing", row))
        .containsExactly("x.land == \"NO\"", "x.age > 65");
    assertThat(reasons("!(x.age < 9 || x.age > 20)", row)).containsExactly("x.age > 20");
    assertThat(reasons("x.age > 9 && x.land != ''", row))
        .containsExactly("x.age > 9", "x.land != \"\"");
    assertThat(reasons("x.xs |> all(x > 0 && x < 5)", row)).containsExactly("x < 5");
    assertThat(reasons("x.xs |> map(x + 1) |> any(x > 50)", row)).containsExactly("any(x > 50)");
    assertThat(x.get("age").lt(5).or(condition("x.age > 1 && false")).trace(row).value())
        .isEqualTo(false);
  }

  @Test
  void aTraceHasTheValueOfEachPartThatWasReached() {
    assertThat(condition("all(x < 5 || x.intValue() == 7)").trace(List.of(7, 3)))
        .hasToString(
            """
            all(x < 5 || x.intValue() == 7) is true
              x < 5 || x.intValue() == 7 is true
                x < 5 is true
                  x is 3""");
  }

  @Test
  void tracingRunsEachCallOnceAndFailsAsUsual() {
    List<Object> calls = new ArrayList<>();
    assertThat(
            parse("$add(1) && $add(2)")
                .with("add", (Predicate<Object>) calls::add)
                .trace(null)
                .parts())
        .hasSize(2);
    assertThat(calls).containsExactly(1, 2);
    assertThatThrownBy(() -> condition("x.tme > 1").trace(Map.of("time", 1)))
        .hasMessageContaining("did you mean \"time\"?");
  }
}
