package dev.threadx.compiler;

import static dev.threadx.Steps.map;
import static dev.threadx.Steps.skip;
import static dev.threadx.Steps.sum;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.x;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.Expr;
import dev.threadx.LimitException;
import dev.threadx.Options;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Very long and very deep expressions, on a thread with the default stack. While tests run, the
 * checker also refuses a generated method that is too large for the JIT.
 */
@Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@Tag("long")
class SizeTest {
  private static String join(int count, String between, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(between));
  }

  @Test
  void longChainsAreNotNesting() {
    Both.text(join(20_000, " || ", i -> "x == " + i))
        .gives(3, true)
        .gives(19_999, true)
        .gives(-1, false);
    Both.text(join(2000, " : ", i -> "x == " + i + " ? " + -i) + " : 'none'")
        .gives(1999, -1999)
        .gives(2000, "none");
    Both.text("x" + ".strip()".repeat(3000)).gives(" a", "a");
    Both.text("[" + join(5000, ", ", i -> "x + " + i) + "] |> sum").gives(1, 5000L * 5001 / 2);
    Both.text(join(3000, " |> ", i -> "(x > 5000 ? stop : x + 1)"))
        .gives(0, 3000)
        .gives(4000, 5001);
  }

  @Test
  void aLongFluentChainPrintsComparesAndSerializes() {
    Expr<Object> chain = x;
    for (int i = 0; i < 10_000; i++) {
      chain = chain.add(1);
    }
    assertThat(parse(chain.toString())).isEqualTo(chain).isEqualTo(SerializationTest.copy(chain));
    Both.of(chain).gives(0, 10_000);
  }

  @Test
  void longPipelinesFuse() {
    List<Expr<?>> steps = new ArrayList<>(Collections.nCopies(1000, map(x.add(1))));
    Both.of(pipe(steps)).gives(List.of(1), List.of(1001));
    steps.add(sum());
    Both.of(pipe(steps)).gives(List.of(1, 2), 2003L).gives(new int[] {1, 2}, 2003L);
    steps.addAll(0, Collections.nCopies(100, skip(1)));
    Both.of(pipe(steps)).gives(new double[102], 2000.0);
    Both.text("flatMap([x]) |> enumerate |> map(x[1]) |> ".repeat(40) + "sum")
        .gives(List.of(1, 2), 3L);
  }

  @Test
  void whatIsJustUnderTheNestingLimitRuns() {
    Both.text("(".repeat(200) + "x" + ")".repeat(200)).gives(1, 1);
    Expr<?> arithmetic = parse("(".repeat(99) + "x" + " + 1 + 1 + 1) * 1 * 1 * 1".repeat(99));
    Both.of(SerializationTest.copy(arithmetic)).gives(0, 297);
    Both.text("[x.intValue(), ".repeat(195) + "x" + "]".repeat(195) + " != null").gives(1, true);
    Both.text("[x] |> flatMap(".repeat(95) + "[x]" + ")".repeat(95) + " |> sum").gives(4, 4L);
    Both.text("[x] |> map(".repeat(95) + "x" + ") |> sum".repeat(95)).gives(4, 4L);
  }

  @Test
  void whatRunsColdRunsWarm() {
    Both.text(join(300, " || ", i -> "x.k" + i % 40 + " == " + i))
        .warmedOn(java.util.Map.of("k0", 0))
        .gives(java.util.Map.of("k0", 0), true);
    Both.text("map(x + 1) |> filter(x > 0) |> ".repeat(30) + "sum")
        .warmedOn(List.of(1))
        .gives(List.of(1, 0.5), 61.5);
  }

  @Test
  void eachLimitIsNamedAndCanBeRaised() {
    for (String deep :
        List.of(
            "(".repeat(10_000) + "x" + ")".repeat(10_000),
            "!".repeat(10_000) + "x",
            "x ** ".repeat(10_000) + "x")) {
      assertThatThrownBy(() -> parse(deep))
          .isInstanceOf(LimitException.class)
          .hasMessageContaining("nesting");
    }
    String nested = "[".repeat(250) + "]".repeat(250);
    assertThat(parse(nested, Options.restricted().withMaxNesting(300)).eq(1).test(null)).isFalse();
    String padded = "x" + " ".repeat(1_000_000);
    assertThatThrownBy(() -> parse(padded))
        .isInstanceOf(LimitException.class)
        .hasMessageContaining("length");
    assertThat(parse(padded, Options.restricted().withMaxLength(2_000_000))).isEqualTo(x);
    assertThatThrownBy(() -> parse("1" + "+1".repeat(200_000)))
        .hasMessageContaining("200000 nodes");
  }

  @Test
  void theFluentFormHasTheSameLimits() {
    List<UnaryOperator<Expr<?>>> growths = List.of(Expr::neg, e -> e.add(e));
    for (var grow : growths) {
      assertThatThrownBy(() -> Stream.<Expr<?>>iterate(x, grow).limit(10_000).toList())
          .isInstanceOf(LimitException.class);
    }
  }
}
