package dev.threadx.compiler;

import static dev.threadx.Steps.collect;
import static dev.threadx.Steps.count;
import static dev.threadx.Steps.filter;
import static dev.threadx.Steps.first;
import static dev.threadx.Steps.flatMap;
import static dev.threadx.Steps.forEach;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.reduce;
import static dev.threadx.Steps.sum;
import static dev.threadx.Steps.take;
import static dev.threadx.Steps.tap;
import static dev.threadx.Steps.toList;
import static dev.threadx.Steps.zip;
import static dev.threadx.Threadx.call;
import static dev.threadx.Threadx.param;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.spread;
import static dev.threadx.Threadx.stop;
import static dev.threadx.Threadx.when;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static dev.threadx.Threadx.xl;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.Condition;
import dev.threadx.Expr;
import dev.threadx.Steps;
import dev.threadx.Threadx;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PipelinesTest {
  @SuppressWarnings("UnnecessaryLambda") // What is under test takes a function as a value.
  private static final BiFunction<Object, Object, String> JOIN = (a, b) -> a + "" + b;

  @Test
  void xfThreadsFirstAndXlLast() {
    assertThat(xf("v", call(JOIN, 1))).isEqualTo("v1");
    assertThat(xl("v", call(JOIN, 1))).isEqualTo("1v");
    assertThat(xl("v", List.of(when(x.eq("v"), call(JOIN, param("p"))).with("p", 1))))
        .isEqualTo("1v");
    assertThat(xl("v", call(JOIN, x.add("!"), 1))).isEqualTo("v!1");
    assertThat(xf(List.of(1, 2), call(JOIN, spread(x)))).isEqualTo("12");
    assertThat(xl(List.of("v"), map(call(JOIN, 1)), toList())).containsExactly("v1");
    assertThat(xf("v", List.of())).isEqualTo("v");
  }

  @Test
  void theValueIsComputedOnceHoweverOftenItIsUsed() {
    AtomicInteger calls = new AtomicInteger();
    Function<Object, Object> counted = v -> calls.incrementAndGet() > 0 ? v : null;
    Both.of(pipe(counted, call(JOIN, x, x.mul(2)))).gives(1, "12").gives(0.5, "0.51.0");
    assertThat(calls).hasValue(4);
  }

  @Test
  void stopEndsOnlyItsOwnPipeline() {
    Expr<Object> inner = pipe(x.add(1), when(x.gt(5), stop()), x.mul(10));
    Both.of(pipe(inner, x.add(100))).gives(1, 120).gives(5, 106);
    Both.of(pipe(pipe(stop()), x.add(1))).gives(1, 2);
    Both.of(stop()).gives(1, 1);
    Both.text("x + 1 |> (x > 1 ? x > 2 ? stop : 7 : 8) |> -x")
        .gives(0, -8)
        .gives(1, -7)
        .gives(2, 3);
  }

  @Test
  void everyKindOfSequenceFolds() {
    Both both = Both.text("filter(x > 1) |> map(x * 2) |> sum");
    both.gives(List.of(1, 2, 3), 10L)
        .gives(new int[] {1, 2, 3}, 10L)
        .gives(new long[] {1, 2, 3}, 10L);
    both.gives(new double[] {1, 2, 3}, 10.0).gives(new double[] {1}, 0L).gives(new short[] {2}, 4L);
    both.gives(new Integer[] {2}, 4L).gives(Set.of(2), 4L);
    both.givesOnFresh(() -> IntStream.of(2, 3), 10L).givesOnFresh(() -> List.of(2).iterator(), 4L);
    both.fails("23").hasMessageContaining("needs a sequence");
    both.fails(null).hasMessageContaining("found null");
  }

  @Test
  void foldsHaveStatedResults() {
    Both.text("[sum, count, min, max, mean, first, any(x > 2), all(x > 2), none(x > 9)]")
        .gives(List.of(3, 1L, 2.0), List.of(6.0, 3L, 1L, 3, 2.0, 3, true, false, true));
    Both.text("[sum, count, min ?? 'a', mean ?? 'b', first ?? 'c', any(x), all(x), reduce(7, y)]")
        .gives(List.of(), List.of(0L, 0L, "a", "b", "c", false, true, 7));
    Both.text("sum").gives(List.of(1e16, 1, 1, -1e16), 0.0);
    Both.text("mean").gives(new long[] {Long.MAX_VALUE, Long.MAX_VALUE}, 0x1p63);
    Both.text("max")
        .gives(List.of("b", "a"), "b")
        .fails(Collections.singleton(null))
        .hasMessageContaining("null");
    Both.text("reduce(1, x * y)").gives(new int[] {2, 3}, 6).gives(new int[] {1 << 30, 4, 0}, 0L);
    Both.of(reduce("", (String all, String s) -> s + all)).gives(List.of("a", "b"), "ba");
    Both.of(collect(Collectors.joining("-"))).gives(List.of("a", "b"), "a-b");
    Both.text("filter(x != 0) |> map(100 // x) |> sum").gives(new int[] {0, 50, 0, 25}, 6L);
  }

  @Test
  void stagesPullNoMoreThanTheyNeed() {
    List<Object> seen = new ArrayList<>();
    Both.of(pipe(tap(seen::add), flatMap(parse("range(x)")), take(3), toList()))
        .givesOnFresh(() -> Stream.iterate(1, n -> n + 1), List.of(0, 0, 1));
    assertThat(seen).containsExactly(1, 2, 1, 2);
    Both.text("map(1 // 0) |> take(0) |> count").gives(List.of(1), 0L);
    Both.text("range(9223372036854775807) |> skip(2) |> first").gives(null, 2L);
    Both.text("take(x)").fails(List.of()).hasMessageContaining("whole number");
    Both.of(take(-1)).fails(List.of()).hasMessageContaining("0 or more");
    seen.clear();
    Both.of(forEach(seen::add)).gives(new int[] {7}, null);
    assertThat(seen).containsExactly(7, 7);
  }

  @Test
  void argumentsSeeTheSequenceAndNamesOutliveIt() {
    Both.text("map(x * 2) |> zip(skip(1)) |> take(len(x) - 1)")
        .gives(List.of(1, 2, 3), List.of(List.of(2, 4)));
    Both.text("map(a -> range(2) |> map(a + x))")
        .gives(List.of(10, 20), List.of(List.of(10, 11), List.of(20, 21)));
    Both.text("range(*x) |> toList")
        .gives(List.of(5, 0, -2), List.of(5, 3, 1))
        .gives(List.of(2L), List.of(0L, 1L));
    Both.text("range(*x)").fails(List.of()).hasMessageContaining("takes 1 to 3 arguments");
  }

  @Test
  void aLazyResultRunsAgainIfItsSourceCan() {
    for (Function<Object, Iterable<Object>> way :
        List.of(map(x.add(1)).interpret(), map(x.add(1)).compile())) {
      Iterable<Object> again = way.apply(List.of(1, 2));
      assertThat(again).containsExactly(2, 3).containsExactly(2, 3);
      for (Object source : List.of(Stream.of(1), List.of(1).iterator())) {
        Iterable<Object> once = way.apply(source);
        assertThat(xf(once, toList())).containsExactly(2);
        assertThatThrownBy(() -> xf(once, count())).hasMessageContaining("already used");
      }
    }
  }

  @Test
  void whatIsOpenedIsClosed() {
    AtomicInteger open = new AtomicInteger();
    AtomicInteger opened = new AtomicInteger();
    Function<Object, Stream<Integer>> opener =
        v -> {
          open.incrementAndGet();
          opened.incrementAndGet();
          return Stream.of(1, 0).onClose(open::decrementAndGet);
        };
    Expr<?> nested = pipe(opener, flatMap(opener), zip(call(opener)));
    for (Expr<?> end :
        List.of(
            count(), first(), take(1), parse("map(1 // x[0]) |> sum"), parse("map(1 // x[0])"))) {
      opened.set(0);
      Both.of(pipe(nested, end)).on(0);
      assertThat(opened).hasValueGreaterThanOrEqualTo(6);
      assertThat(open).hasValue(0);
    }
  }

  @Test
  void explainShowsTheTreeTheLoopsAndTheBytecode() {
    assertThat(
            parse("filter(x > 1 + 2) |> flatMap(range(x) |> map(x * x)) |> any(x > 9)").explain())
        .contains("gt(v3, 3)", "fused into one loop: filter, flatMap, map, any")
        .contains("over a list", "over an int[]", "IALOAD", "IF_ICMPGT")
        .doesNotContain("Interpreter", "Lazy");
    assertThat(x(String.class).call("length").add(dev.threadx.Threadx.y).explain())
        .contains("INVOKEVIRTUAL java/lang/String.length");
    assertThat(pipe(filter(x), sum()).explain()).contains("filter, sum");
  }

  @Test
  void aPipelineThatEndsInAConditionIsOne() {
    Condition large = Threadx.x.get("items").then(Steps.any(Threadx.x.gt(5)));
    Both.of(large).gives(Map.of("items", List.of(1, 7)), true);
    assertThat(large.test(Map.of("items", List.of(1)))).isFalse();
  }
}
