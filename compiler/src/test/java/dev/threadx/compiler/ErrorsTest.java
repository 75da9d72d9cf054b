package dev.threadx.compiler;

import static dev.threadx.Steps.count;
import static dev.threadx.Steps.filter;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.toList;
import static dev.threadx.Threadx.call;
import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.param;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.ref;
import static dev.threadx.Threadx.spread;
import static dev.threadx.Threadx.stop;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static dev.threadx.Threadx.y;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.EvaluationException;
import dev.threadx.Expr;
import dev.threadx.Steps;
import dev.threadx.Threadx;
import dev.threadx.TypeException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ErrorsTest {
  @Test
  void anErrorMarksThePartAndGivesTheStepAndTheElement() {
    Both.text("skip(1) |> filter(x.get('a').get(0) >= 3) |> count")
        .fails(List.of(0, Map.of("a", List.of(1)), Map.of()))
        .isExactlyInstanceOf(EvaluationException.class)
        .hasMessage(
            """
            skip(1) |> filter(x.get("a").get(0) >= 3) |> count
                              ^^^^^^^^^^ is null, so get(0) has nothing to read (step 2, filter; element 3)""");
  }

  @Test
  void theMarkIsOnThePlaceThatFailedAmongEqualOnes() {
    Expr<Object> n = x.get("n");
    Both.of(n.ne(0).and(n.add(1).mul(n).gt(0)))
        .fails(Map.of("n", "s"))
        .hasMessage(
            """
            x.get("n") != 0 && (x.get("n") + 1) * x.get("n") > 0
                                             ^ is 1, but + joins a string only to a string; str() makes one""");
    Both.text("1 + x + 9223372036854775807 + 4")
        .fails(1)
        .hasMessageContaining("\n" + "^".repeat(27) + " overflows");
  }

  @Test
  void nestedLoopsAndFilesGiveTheirPositions() {
    Both.text("lines |> map(json) |> map(x |> map(1 // x) |> sum)")
        .fails("[1]\n[1, 2, 0]")
        .hasMessageEndingWith("divides by zero (step 2, map; element 3 of line 2)");
  }

  @Test
  void aWarmFunctionFailsAsAFreshOneDoes() {
    Both.text("x.get('n') >= 3")
        .warmedOn(Map.of("n", 5))
        .fails(Map.of())
        .hasMessageContaining("is null");
  }

  @Test
  void longDataAndLongTextAreCutShort() {
    Both.text("x - 1").fails("a".repeat(9999)).message().hasSizeLessThan(150);
    Both.text("x == 0 || ".repeat(500) + "x.bad" + " || x == 0".repeat(500))
        .fails(1)
        .message()
        .hasSizeLessThan(350)
        .containsPattern("^\\.\\.\\..{60}x\\.bad.*\\.\\.\\.\n {63}\\^{5} is absent");
    assertThatThrownBy(() -> parse("x +\n  = 1\n"))
        .hasMessage("  = 1\n  ^ is not an operator; write == to compare (line 2)");
  }

  @Test
  void sharedCodeShowsTheConstantsOfTheCallThatFailed() {
    for (int i = 0; i < 2 * Program.HOT; i++) {
      xf(List.of(1), filter(x.gt(i)), count());
      xf(List.of(1), map(x.div(i + 1)));
    }
    assertThatThrownBy(() -> xf(List.of("s"), filter(x.gt(-5)), count()))
        .hasMessageStartingWith("filter(x > -5) |> count\n");
    Iterable<Object> lazy = xf(List.of(1), map(x.div(0)));
    assertThatThrownBy(() -> xf(lazy, toList())).hasMessageStartingWith("map(x / 0)\n");
  }

  @Test
  void mistakesAreFoundBeforeAnythingRuns() {
    Map.<Expr<?>, String>of(
            x.gt(param("min")), "bind it by with(\"min\"",
            x.add(y), "needs a second argument",
            ref("o"), "not named",
            map(stop()), "takeWhile",
            spread(x).add(1), "among the arguments",
            call(Math.class, "maxx", x, 1), "did you mean \"max\"?")
        .forEach(
            (expr, message) -> {
              assertThatThrownBy(expr::compile)
                  .isInstanceOf(TypeException.class)
                  .hasMessageContaining(message);
              assertThatThrownBy(expr::interpret)
                  .isInstanceOf(TypeException.class)
                  .hasMessageContaining(message);
              assertThatThrownBy(() -> expr.apply(1)).hasMessageStartingWith(expr + "\n");
            });
    assertThatThrownBy(() -> x.compile(List.class))
        .hasMessageContaining("not a functional interface");
  }

  @Test
  void aConditionMustGiveABoolean() {
    Both.of(condition("x + 1"))
        .fails(1)
        .hasMessageContaining("is 2, but a condition must be true or false");
    assertThatThrownBy(() -> condition("x").apply(null)).isInstanceOf(EvaluationException.class);
  }

  @Test
  void aMistakeThatJavaLetsThroughIsNamedAsItIsBuilt() {
    assertThatThrownBy(() -> Threadx.call("strip"))
        .isInstanceOf(TypeException.class)
        .hasMessageContaining("x.call(\"strip\")");
    assertThatThrownBy(() -> Steps.collect(Steps.toList()))
        .isInstanceOf(TypeException.class)
        .hasMessageContaining("toList is a step");
  }
}
