package dev.threadx.compiler;

import static dev.threadx.Data.upper;
import static dev.threadx.Flow.fanOut;
import static dev.threadx.Steps.groupBy;
import static dev.threadx.Steps.len;
import static dev.threadx.Steps.maxBy;
import static dev.threadx.Steps.range;
import static dev.threadx.Steps.sortBy;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.Data;
import dev.threadx.Expr;
import dev.threadx.Flow;
import dev.threadx.Options;
import dev.threadx.Steps;
import dev.threadx.TypeOf;
import dev.threadx.compiler.library.Library;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The library for sequences, beyond the examples of its page. */
class SequencesTest {
  private enum Colour {
    RED
  }

  private static final List<Object> SAME_ONES =
      List.of(1, 1L, 1.0, new BigDecimal("1.00"), BigInteger.ONE, 1f, (short) 1);

  @Test
  void sortsAreThoseOfAStableComparisonSort() {
    Random random = new Random(1);
    List<IntFunction<Number>> keys =
        List.of(
            i -> random.nextInt(20) - 10,
            i -> random.nextLong(),
            i -> i % 2 == 0 ? (Number) Long.MIN_VALUE : (Number) Integer.MAX_VALUE,
            i -> random.nextInt(9) == 0 ? -0.0 : Math.rint(random.nextGaussian() * 3) + 0.0,
            i -> random.nextGaussian() * 1e300,
            i -> i < 280 ? (Number) random.nextInt(50) : (Number) (random.nextInt(100) / 2.0),
            i -> i % 7 == 0 ? null : (Number) random.nextInt(5));
    Both rising = Both.text("sortBy(x[0])");
    Both falling = Both.text("sortByDesc(x[0])");
    for (IntFunction<Number> key : keys) {
      for (int size : new int[] {0, 1, 50, 3000}) {
        List<List<Number>> rows =
            IntStream.range(0, size).mapToObj(i -> Arrays.<Number>asList(key.apply(i), i)).toList();
        Comparator<Number> exact = Comparator.comparing(n -> new BigDecimal(n.toString()));
        rising.gives(
            rows,
            rows.stream()
                .sorted(Comparator.comparing(row -> row.get(0), Comparator.nullsLast(exact)))
                .toList());
        falling.gives(
            rows,
            rows.stream()
                .sorted(
                    Comparator.comparing(row -> row.get(0), Comparator.nullsLast(exact.reversed())))
                .toList());
      }
    }
    List<String> words =
        IntStream.range(0, 3000)
            .mapToObj(
                i ->
                    random
                        .ints(random.nextInt(10), 0, 5)
                        .mapToObj(c -> "\0aÿĀ語".substring(c, c + 1))
                        .collect(Collectors.joining()))
            .toList();
    Both.text("[sort, sortByDesc(x)]")
        .gives(
            words,
            List.of(
                words.stream().sorted().toList(),
                words.stream().sorted(Comparator.reverseOrder()).toList()));
    Both.text("sortByDesc(x)")
        .gives(Arrays.asList(null, Double.NaN, 1, 2.5), Arrays.asList(2.5, 1, Double.NaN, null));
    Both.text("sort").fails(List.of(1, "a")).hasMessageContaining("cannot order");
    Both.text("sortBy(x)")
        .fails(List.of(Map.of()))
        .hasMessageContainingAll("found a map", "element 1");
  }

  @Test
  void keysAgreeWithEquality() {
    List<Object> values = new ArrayList<>(SAME_ONES);
    values.addAll(
        Arrays.asList(
            9007199254740993L,
            9007199254740992.0,
            9007199254740992L,
            new BigDecimal("9007199254740993"),
            0.1,
            new BigDecimal("0.1"),
            new BigDecimal("0.10"),
            0.0,
            -0.0,
            Long.MAX_VALUE,
            0x1p63,
            BigInteger.TWO.pow(63),
            "RED",
            Colour.RED,
            "a",
            'a',
            null,
            true,
            List.of(1),
            new int[] {1},
            List.of(1.0),
            Map.of("a", 1),
            Map.of("a", 1L),
            Double.NaN));
    Both equal = Both.text("x[0] == x[1]");
    Both distinct = Both.text("distinct |> count");
    for (Object a : values) {
      for (Object b : values) {
        distinct.gives(
            Arrays.asList(a, b), equal.on(Arrays.asList(a, b)).get().equals(true) ? 1L : 2L);
      }
    }
    Both.text("[countBy(x), groupBy(x) |> len, toSet |> len, join([1L], x, x) |> count]")
        .gives(SAME_ONES, List.of(Map.of(1, 7L), 1, 1, 7L));
    Both.text("countBy(x) |> values").gives(new double[] {Double.NaN, Double.NaN}, List.of(2L));
  }

  @Test
  void statsAddsFromLeftToRight() {
    Both.text("stats.sum == sum && stats.mean == mean").gives(List.of(1L << 53, 1.0, 1.0), true);
  }

  @Test
  void eachHasAResultForNoElements() {
    Both.text(
            "[sort, reverse, takeLast(2), transpose, flatten, distinct, batch(2), join(x, x, x), joining, partition(x), groupBy(x, sum), permutations, last ?? 1, single ?? 2, minBy(x) ?? 3, stats |> values]")
        .gives(
            List.of(),
            List.of(
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                "",
                List.of(List.of(), List.of()),
                Map.of(),
                List.of(List.of()),
                1,
                2,
                3,
                Arrays.asList(0L, 0L, null, null, null)));
    Both.text("last").fails(List.of()).hasMessageContaining("the sequence is empty");
  }

  @Test
  void wrongInputIsNamed() {
    Map.of(
            "single",
            "found a second: 2",
            "transpose",
            "needs a sequence, but found 1",
            "batch(0)",
            "1 or more",
            "takeLast(-1)",
            "0 or more",
            "partition(x)",
            "true or false",
            "map([0] * x) |> transpose",
            "row 2 has 2",
            "concat(3)",
            "needs a sequence",
            "distinctBy(x.a) |> count",
            "(step 1, distinctBy; element 1)",
            "map(x > 1 ? null : x) |> stats",
            "needs numbers, but found null (step 2, stats; element 2)",
            "groupBy(x, map(1 // (x - 2)) |> sum)",
            "divides by zero (step 1, groupBy; element 2)")
        .forEach(
            (text, message) -> Both.text(text).fails(List.of(1, 2)).hasMessageContaining(message));
  }

  @Test
  void stagesAreLazyAndCloseTheirSource() {
    for (String stage :
        List.of(
            "flatten",
            "flattenDeep",
            "distinct",
            "dedupAdjacent",
            "batch(1) |> map(x[0])",
            "concat([1])",
            "join(range(9), x, x) |> map(x[1])",
            "map({a: [x]}) |> explode('a') |> map(x.a)")) {
      List<Object> log = new ArrayList<>();
      Both.text(stage + " |> take(2) |> toList")
          .givesOnFresh(
              () ->
                  Stream.iterate(0, n -> n + 1)
                      .map(
                          n -> {
                            log.add(n);
                            return n;
                          })
                      .onClose(() -> log.add("closed")),
              List.of(0, 1));
      assertThat(log).as(stage).containsExactly(0, 1, "closed", 0, 1, "closed");
    }
    Both.text("[range(1000000000000)] |> flatten |> first").gives(null, 0L);
    Both.text("distinct |> [count, count]").gives(List.of(1, 1), List.of(1L, 1L));
    Both.text("range(x) |> permutations |> distinct |> count").gives(5, 120L);
    Both.text("range(x) |> permutations(2) |> count").gives(5, 20L).gives(1, 0L);
  }

  @Test
  void javaKeepsTheTypesThatItCanSee() {
    List<String> words = List.of("bb", "a");
    List<String> sorted = xf(words, sortBy(String::length));
    Map<Integer, List<String>> groups = xf(words, groupBy(String::length));
    String longest = xf(words, maxBy(len()));
    assertThat(List.of(sorted, groups.get(2), longest, xf("a", fanOut(String::length, upper()))))
        .isEqualTo(List.of(List.of("a", "bb"), List.of("bb"), "bb", List.of(1, "A")));
  }

  @Test
  void stagesFuseOnBothSidesOfASort() {
    assertThat(parse("filter(x > 1) |> map(-x) |> sortBy(x) |> take(3) |> sum").explain())
        .contains("one loop: filter, map, sortBy", "one loop: take, sum");
  }

  @Test
  void aGroupsFoldsGiveWhatTheyWouldForItsList() {
    List<Number> numbers =
        IntStream.range(0, 2500)
            .<Number>mapToObj(i -> i % 1100 == 1099 ? (Number) (i / 8.0) : (Number) (i * 7 % 23))
            .toList();
    for (String step :
        List.of(
            "sum",
            "filter(x > 99) |> first ?? -1",
            "map(x * 2) |> mean |> round",
            "{n: count, top: max, some: any(x > 20), none: none(x < 0)}",
            "reduce(0, x - y)",
            "sum / count",
            "flatMap([x, 1]) |> sum",
            "sort |> take(2) |> toList",
            "groupBy(x > 9, [count, last])",
            "take(2) |> toList",
            "count > 0 && (map(1 // x) |> sum) > 0 || true",
            "count < 0 ? (map(1 // 0) |> sum) : 1",
            "stats",
            "takeLast(2)",
            "x[0]",
            "7",
            "g -> g |> map(x / len(g)) |> max",
            "sum |> stop |> 0")) {
      Outcome expected = Both.text("groupBy(floor(x) % 3) |> mapValues(" + step + ")").on(numbers);
      Outcome actual = Both.text("groupBy(floor(x) % 3, " + step + ")").on(numbers);
      assertThat(Outcome.describe(actual.value()))
          .as(step)
          .isEqualTo(Outcome.describe(expected.value()));
    }
  }

  static final class ManyRows {
    public static void main(String[] args) {
      System.out.println(
          xf(
              range(20_000_000).apply(null),
              parse("groupBy(x % 2, {n: count, top: map(x + 1) |> max})", Options.trusted())));
    }
  }

  @Test
  void aGroupsFoldsKeepNoRows() {
    assertThat(NewJvm.run(ManyRows.class, List.of("-Xmx32m")))
        .isEqualTo("{0={n=10000000, top=19999999}, 1={n=10000000, top=20000000}}");
  }

  @Test
  void typesAndPathsAreFollowedThroughThem() {
    Options orders = Options.restricted().withInput(new TypeOf<List<CheckingTest.Item>>() {});
    for (String text :
        List.of(
            "sortBy(x.prise)", "distinct |> last.prise", "groupBy(x.sku, map(x.prise) |> sum)")) {
      assertThatThrownBy(() -> parse(text, orders)).hasMessageContaining("did you mean \"price\"");
    }
    assertThat(parse("sortBy(x.a) |> groupBy(x.k, map(x.n) |> sum)").uses().paths())
        .containsExactlyInAnyOrder("x[*].a", "x[*].k", "x[*].n");
    assertThat(parse("jsonLines |> groupBy(x.k, map(x.n) |> sum)").explain())
        .contains("reads only {k=*, n=*}");
  }

  /** So that the two spellings cannot drift apart. */
  @Test
  void everyNameHasBuildersThatPrintAsItsText() throws ReflectiveOperationException {
    Set<String> built = new TreeSet<>();
    for (Class<?> owner : List.of(Steps.class, Data.class, Flow.class)) {
      for (Method builder : owner.getDeclaredMethods()) {
        Object[] args =
            Stream.of(builder.getParameterTypes())
                .map(
                    type ->
                        type == Class.class
                            ? Duration.class
                            : type.isArray()
                                ? java.lang.reflect.Array.newInstance(type.getComponentType(), 0)
                                : type.isInstance(x) ? x.at("a") : null)
                .toArray();
        if (java.lang.reflect.Modifier.isPublic(builder.getModifiers())
            && !Arrays.asList(args).contains(null)) {
          Stream.of(args)
              .filter(Function[].class::isInstance)
              .forEach(unused -> args[args.length - 1] = new Function<?, ?>[] {x});
          Expr<?> expr = (Expr<?>) builder.invoke(null, args);
          assertThat(parse(expr.toString(), Options.trusted())).isEqualTo(expr);
          assertThat(expr.uses().functions()).containsExactly(builder.getName());
          built.add(builder.getName());
        }
      }
    }
    assertThat(built).isEqualTo(Library.names());
  }
}
