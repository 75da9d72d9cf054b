package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Expr;
import dev.threadx.Options;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.RandomAccess;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The edges of each fast path. The build runs this with the vector module and without. */
@Tag("vectors")
class FastPathsTest {
  private static final String FAST =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
          ? "a (vector|branch-free) loop"
          : "a branch-free loop";

  private static int[] randomInts(int length, int bound) {
    return new Random(length).ints(length, -bound, bound).toArray();
  }

  @Test
  void explainSaysWhichLoopAndWhy() {
    assertThat(parse("filter(x % 3 == 0) |> map(x * x) |> sum").explain())
        .containsPattern("over an int\\[\\]: " + FAST)
        .containsPattern("over a long\\[\\]: " + FAST)
        .contains("over a double[]: a plain loop, as % on doubles");
    assertThat(parse("filter(x != 0) |> map(100 // x) |> sum").explain())
        .contains("over an int[]: a plain loop, as a divisor");
    assertThat(parse("take(3) |> sum").explain())
        .contains("a plain loop, as take depends on order");
  }

  @Test
  void largeValuesAnywhereMoveTheLoopToWiderLanes() {
    for (String fold : List.of("sum", "count", "min", "max", "mean")) {
      Both both = Both.text("filter(x % 3 != 1) |> map(x * x - x // 7) |> " + fold);
      for (int place : new int[] {0, 2047, 2048, 5000, 6999}) {
        for (int value :
            new int[] {32767, 32769, -46341, 1 << 25, -(1 << 30), Integer.MIN_VALUE + 2}) {
          int[] numbers = randomInts(7000, 30_000);
          numbers[place] = value;
          assertThat(both.on(numbers).error()).isNull();
          assertThat(both.on(Arrays.stream(numbers).asLongStream().toArray()).error()).isNull();
        }
      }
    }
  }

  @Test
  void divisionByConstantsIsExactUpToEveryBound() {
    for (int divisor : new int[] {1, 2, 3, 7, 10, 641, 65_537, Integer.MAX_VALUE}) {
      for (String quotient : List.of("x // D", "x % D", "quot(x, D)", "rem(x, D)")) {
        Both both = Both.text("map(" + quotient.replace("D", "" + divisor) + ") |> sum");
        for (int bits = 8; bits < 31; bits += 2) {
          int[] numbers = randomInts(512, 1 << bits);
          numbers[0] = -(1 << bits);
          numbers[1] = (1 << bits) - 1;
          assertThat(both.on(numbers).error()).isNull();
        }
      }
    }
  }

  @Test
  void overflowIsFoundAtItsElementEvenIfTheSumComesBack() {
    long[] numbers = new long[5000];
    numbers[3000] = Long.MAX_VALUE;
    numbers[3001] = 1;
    numbers[3002] = -1;
    Both.text("sum").fails(numbers).hasMessageContaining("element 3002");
    long[] steady = new long[20_000];
    Arrays.fill(steady, 1L << 49);
    Both.text("sum").fails(steady).hasMessageContaining("element 16384");
    Both.text("sum").gives(new long[] {1L << 62, 1, -(1L << 62), 5}, 6L);
  }

  @Test
  void aSumLeavesItsFastestFormAndComesBack() {
    int least = Integer.MIN_VALUE;
    Both products = Both.text("zip(skip(1)) |> map(x[0] * x[1]) |> sum");
    products.gives(new int[] {least, least, Integer.MAX_VALUE, 0, 2, 3}, (1L << 31) + 6);
    Both squares = Both.text("take(9) |> map(x * x) |> sum");
    squares
        .gives(new int[] {least, 3}, (1L << 62) + 9)
        .fails(new int[] {least, least})
        .hasMessageContaining("overflows");
    Both.text("map(x == 1 ? 0.5 : x) |> sum")
        .warmedOn(new int[] {2, 3})
        .gives(new int[] {2, 1, 3}, 5.5);
    Both.text("map(x + 1) |> sum").warmedOn(List.of(1, 2)).gives(List.of(1, 0.5, 2), 6.5);
  }

  @Test
  void whatAFilterShowsRemovesOnlyNeedlessChecks() {
    long[] numbers = {Long.MIN_VALUE, -5, 5, 10, Long.MAX_VALUE};
    Both.text("filter(x >= -5 && x <= 10) |> map(x * x) |> toList")
        .gives(numbers, List.of(25L, 25L, 100L));
    for (String loose : List.of("x >= 0", "x <= 10", "x >= 0 || x <= 10", "!(x > 0 && x < 9)")) {
      Both.text("filter(" + loose + ") |> map(x * x) |> toList")
          .fails(numbers)
          .hasMessageContaining("overflows");
    }
  }

  @Test
  void aCompiledIteratorKeepsEachClassAndEndsAtAnError() {
    Both.text("filter(x != 0) |> map(x + 1)")
        .gives(new int[] {1, 0, Integer.MAX_VALUE}, List.of(2, 1L << 31))
        .gives(new long[] {1}, List.of(2L))
        .gives(new double[] {1}, List.of(2.0));
    for (Function<Object, ?> way :
        List.of(parse("map(1 // x)").interpret(), parse("map(1 // x)").compile())) {
      Iterator<?> quotients = ((Iterable<?>) way.apply(List.of(1, 0, 1))).iterator();
      assertThat(quotients.next()).isEqualTo(1);
      assertThat(Outcome.of(quotients::next).error()).hasMessageContaining("element 2");
      assertThat(quotients.hasNext()).isFalse();
    }
  }

  @Test
  void doublesAreAddedInOrder() {
    double[] numbers =
        new Random(1).doubles(5003, -1, 1).map(d -> d * Math.pow(10, d * 12)).toArray();
    double expected = 0;
    for (double d : numbers) {
      expected += d > 0 ? d / 3 : 0;
    }
    Both.text("filter(x > 0) |> map(x / 3) |> sum").gives(numbers, expected);
    Both.text("filter(x > 1e99) |> sum").gives(numbers, 0L);
  }

  @Test
  void zippedArraysStopAtTheShorter() {
    int[] longer = randomInts(3000, 1000);
    Both dot = Both.text("o -> o[0] |> zip(o[1]) |> map(x[0] * x[1]) |> filter(x > 9) |> sum");
    for (Object other :
        List.of(
            randomInts(1001, 50),
            new Random(1).longs(4000, 0, 99).toArray(),
            new Random(1).doubles(999).toArray())) {
      assertThat(dot.on(List.of(longer, other)).error()).isNull();
    }
  }

  @Test
  void mixedNumbersKeepTheirClassesAndTheirZeros() {
    Both product = Both.text("[x[0] * x[1], x[0] * x[1] * 1.5, x[0] + x[1] - 1, x[0] / x[1] > 0]");
    List<Object> usual = List.of(3, 4L, 0.5);
    Function<Object, ?> compiled = product.compiled();
    for (int i = 0; i < 3000; i++) {
      assertThat(compiled.apply(List.of(usual.get(i % 3), usual.get(i / 3 % 3)))).isNotNull();
    }
    product
        .gives(List.of(0, -1), List.of(0, 0.0, -2, false))
        .gives(List.of(0.0, -1), List.of(-0.0, -0.0, -2.0, false));
    product.gives(
        List.of(Integer.MAX_VALUE, 1), List.of(Integer.MAX_VALUE, 3221225470.5, 2147483647L, true));
    product.gives(
        List.of((1L << 53) + 1, 1), List.of((1L << 53) + 1, 0x1.8p53, (1L << 53) + 1, true));
    product.fails(List.of(1, 0)).hasMessageContaining("by zero");
  }

  @Test
  void aRepeatedPathIsReadAgainAfterUserCode() {
    Function<Map<String, Integer>, Object> bump = map -> map.merge("n", 1, Integer::sum);
    Both both = Both.of(parse("[x.n, x.n, $bump(x), x.n]").with("bump", bump));
    for (int i = 0; i < 1500; i++) {
      both.givesOnFresh(() -> new HashMap<>(Map.of("n", 1)), List.of(1, 1, 2, 2));
    }
  }

  @Test
  void anInnerLoopReadsAnOuterKeyAgainAfterUserCode() {
    Map<String, Object> row = new HashMap<>();
    Function<Object, Object> bump = n -> row.put("n", n);
    List<Object> steady = List.of(1, 2, 3);
    for (String stage :
        List.of(
            "tap(x == 7 ? $bump(x) : 0)",
            "tap($bump(x))",
            "zip(range(99) |> tap($bump(x))) |> map(x[0])")) {
      Both both =
          Both.of(
              parse("flatMap(o -> o.items |> map(o.n * x)) |> " + stage + " |> sum")
                  .with("bump", bump));
      for (int i = 0; i < 600; i++) {
        List<Object> items = i < 599 ? steady : List.of(1, 7, 2.5, 7L, 3);
        assertThat(
                both.onFresh(
                        () -> {
                          row.putAll(Map.of("n", 10, "items", items));
                          return List.of(row);
                        })
                    .error())
            .isNull();
      }
    }
  }

  @Test
  void aRepeatedKeyMayBeAbsentOrChangeItsClassWhereItIsNotReached() {
    Both both = Both.text("x.on && x.n > 1 && x.n < 9").warmedOn(Map.of("on", true, "n", 5));
    both.gives(Map.of("on", false, "m", 1), false).gives(Map.of("on", true, "n", 1.5), true);
    both.fails(Map.of("on", true, "m", 1)).hasMessageContaining("no key \"n\"");
  }

  @Test
  void intsAddedToALargeSumStillOverflow() {
    Both sum = Both.text("map(x) |> sum").warmedOn(List.of(1, 2));
    sum.gives(List.of((1L << 62) - 1, 1, 1, 1L << 61, 1), (1L << 62) + (1L << 61) + 2);
    sum.fails(List.of(Long.MAX_VALUE - 1, 1, 1)).hasMessageContaining("element 3");
  }

  @Test
  void aMapThatRemembersItsReadsGetsEachOfThem() {
    Function<Object, ?> compiled = parse("x.a + x.b + x.a").compile();
    Map<String, Integer> recent = new LinkedHashMap<>(4, 1, true);
    recent.putAll(Map.of("a", 1, "b", 2));
    for (int i = 0; i < 1500; i++) {
      assertThat(compiled.apply(recent)).isEqualTo(4);
      assertThat(recent.keySet()).containsExactly("b", "a");
    }
  }

  @Test
  void aCallBeforeAFailedGuardIsNotRepeated() {
    List<Object> calls = new ArrayList<>();
    Function<Object, Object> counted = value -> calls.add(value) ? value : null;
    Both both = Both.of(parse("$f(1) + $f(x) * 2").with("f", counted)).warmedOn(1);
    calls.clear();
    both.gives(0.5, 2.0);
    assertThat(calls).containsExactly(1, 0.5, 1, 0.5);
  }

  @Test
  void piecesOfAnArrayGetTheFastLoopAndTheSequentialAnswer() {
    assertThat(parse("parallel |> filter(x > 0) |> sum").explain())
        .containsPattern("over a piece of an int\\[\\]: " + FAST);
    int[] ints = randomInts(70_001, 40_000);
    long[] longs = Arrays.stream(ints).asLongStream().toArray();
    longs[50_000] = 1L << 26;
    for (String fold : List.of("sum", "count", "min", "max", "mean", "toList", "[sum, max]")) {
      String text = "filter(x > -9000) |> map(x * x - 7) |> " + fold;
      Both inPieces = Both.text("parallel |> " + text);
      for (Object numbers : List.of(ints, longs, Arrays.stream(ints).asDoubleStream().toArray())) {
        inPieces.gives(numbers, parse(text).interpret().apply(numbers));
      }
    }
    ints[60_000] = 40_001;
    Both.text("parallel |> map(1 // (x - 40001)) |> sum")
        .fails(ints)
        .hasMessageContaining("element 60001");
  }

  @Test
  void aSumInPiecesOverflowsJustWhereTheSequentialOneDoes() {
    Both sum = Both.text("parallel |> sum");
    for (long sign : new long[] {1, -1}) {
      long[] numbers = new long[64_000];
      long edge = sign > 0 ? Long.MAX_VALUE : Long.MIN_VALUE;
      numbers[0] = edge - 5 * sign;
      numbers[40_100] = 5 * sign;
      numbers[40_101] = -9 * sign;
      sum.gives(numbers, edge - 9 * sign);
      numbers[40_100] = 6 * sign;
      sum.fails(numbers).hasMessageContaining("overflows");
    }
  }

  @Test
  void wholeDivisionRoundsDownWhateverIsKnownOfTheDivisor() {
    for (int n : new int[] {Integer.MIN_VALUE, -8, -7, -1, 0, 6, 7, Integer.MAX_VALUE}) {
      Both.text("map([x // 7, x % 7, x * 3L // 7, x * 3L % 7, quot(x, x | 1) * x]) |> first")
          .gives(
              new int[] {n},
              List.of(
                  Math.floorDiv(n, 7),
                  Math.floorMod(n, 7),
                  Math.floorDiv(n * 3L, 7),
                  Math.floorMod(n * 3L, 7L),
                  n / (n | 1) * n));
    }
  }

  @Test
  void zippedListsReadTheSameElementsWhicheverIsShorter() {
    for (String text :
        List.of(
            "zip(o[1])",
            "map(x + 1) |> zip(o[1]) |> zip(o[0])",
            "filter(x != 1) |> zip(o[1])",
            "zip(o[1]) |> take(2)")) {
      Expr<Object> pairs = parse("o -> o[0] |> " + text + " |> toList", Options.trusted());
      for (int[] sizes : new int[][] {{0, 2}, {2, 0}, {3, 3}, {5, 3}, {3, 5}, {1500, 1200}}) {
        List<List<Object>> seen = new ArrayList<>();
        for (Function<Object, ?> way : List.of(pairs.interpret(), pairs.compile())) {
          List<Object> log = new ArrayList<>();
          log.add(way.apply(List.of(new Spy("a", sizes[0], log), new Spy("b", sizes[1], log))));
          seen.add(log);
        }
        assertThat(seen.get(1)).as(text).isEqualTo(seen.get(0));
      }
    }
  }

  @Test
  void aWholeNumberFarPastAnIntIsStillALongAmongMixedOnes() {
    Both both = Both.text("x[0] * x[1] + x[2]");
    for (int i = 0; i < 3000; i++) {
      assertThat(both.compiled().apply(List.of(2, 3, i % 2 == 0 ? (Object) 1 : (Object) 0.5)))
          .isNotNull();
    }
    for (long times = -4; times <= 4; times++) {
      long product = times << 32;
      both.gives(
          List.of((int) times * 4, 1 << 30, 1), times == 0 ? (Object) 1 : (Object) (product + 1));
    }
  }

  private static final class Spy extends AbstractList<Integer> implements RandomAccess {
    private final String name;
    private final int size;
    private final List<Object> log;

    Spy(String name, int size, List<Object> log) {
      this.name = name;
      this.size = size;
      this.log = log;
    }

    @Override
    public Integer get(int index) {
      log.add(name + index);
      return index;
    }

    @Override
    public int size() {
      return size;
    }
  }

  @Test
  void aSumOfIntsPicksItsOverloadByItsOwnClass() {
    Both.trusted(
            "map([Math.abs(x - 1), Math.max(x + 1, x * 2), Long.signum(x + 1), str(x - 1)]) |> toList")
        .gives(
            new int[] {-3, Integer.MIN_VALUE, Integer.MAX_VALUE},
            List.of(
                List.of(4, -2, -1, "-4"),
                List.of((1L << 31) + 1, Integer.MIN_VALUE + 1L, -1, "-2147483649"),
                List.of(Integer.MAX_VALUE - 1, (1L << 32) - 2, 1, "2147483646")));
    assertThat(
            parse("map(Math.log(x + 2)) |> sum", Options.trusted().withInput(int[].class))
                .explain())
        .contains("INVOKESTATIC java/lang/Math.log");
  }
}
