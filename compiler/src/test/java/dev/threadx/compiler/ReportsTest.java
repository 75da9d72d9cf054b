package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.y;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Data;
import dev.threadx.Flow;
import dev.threadx.Options;
import dev.threadx.Split;
import dev.threadx.Steps;
import dev.threadx.Threadx;
import dev.threadx.validate.Validators;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Statistics, maps, running values, set operations and results. */
class ReportsTest {
  @TestFactory
  Stream<DynamicTest> eachGivesItsValue() {
    return Table.on(
        Arrays.asList(4, 1, null, 3, 1),
        """
        nonNull |> [sumBy(x * 2), meanBy(x), countIf(x > 1), median, percentile(0), percentile(100), stddev] => [18, 2.25, 2, 2.0, 1.0, 4.0, 1.5]
        groupBy(x == 1, {n: nonNull |> sumBy(x), c: countIf(x == null), m: nonNull |> median}) => {false={n=7, c=1, m=3.5}, true={n=2, c=0, m=1.0}}
        take(0) |> [sumBy(x), countIf(x), meanBy(x) ?? '-', median ?? '-', [1] |> stddev ?? '-'] => [0, 0, -, -, -]
        [1e9 + 4, 1e9 + 7, 1e9 + 13, 1e9 + 16] |> round(stddev ** 2, 6) => 30.0
        [['1.10', '1.20', '9'], ['1.10', '1.15']] |> map(map(toDecimal) |> [median, percentile(25)]) => [[1.20, 1.15], [1.125, 1.1125]]
        [[1, NaN], [-1e308, 1e308], [1, Infinity, Infinity]] |> map(median) => [NaN, 0.0, Infinity]
        nonNull |> scan(0, x + y) |> s -> [s, s, s |> max, s |> take(2) |> toList] => [[4, 5, 8, 9], [4, 5, 8, 9], 9, [4, 5]]
        [window(4), window(6), window(len(x)) |> count] => [[[4, 1, null, 3], [1, null, 3, 1]], [], 1]
        nonNull |> window(2) |> map(x[1] - x[0]) |> toList => [-3, 2, -2]
        range(40) |> window(33) |> map([x[0], x[-1], len]) |> last => [7, 39, 33]
        [1, 2] |> flatMap(range(3) |> scan(0, x + y) |> window(2)) |> toList => [[0, 1], [1, 3], [0, 1], [1, 3]]
        1 |> iterate(x + 1) |> scan(1, x * y) |> window(2) |> first => [1, 2]
        [except([4.0, null]), intersect(range(2)), except(x) |> count] => [[1, 3, 1], [1, 1], 0]
        take(2) |> leftJoin([1, 1.0], x, x) |> toList => [[4, null], [1, 1], [1, 1.0]]
        [distinct |> toMap(x, [x]), {a: 1}.entrySet() |> fromEntries] => [{4=[4], 1=[1], null=[null], 3=[3]}, {a=1}]
        [search('ab', '(a)(x)?'), 'b' |> search('a'), [date(0), duration(1), true] |> map(typeOf)] => [[a, a, null], null, [date, duration, boolean]]
        take(3) |> map(attempt(8 // x) |> mapOk(x + 1) |> andThen(attempt(x > 3 ? fail('big') : x)) |> mapErr([x.input]) |> values) => [[3], [[9]], [[null]]]
        x[0] |> peek(x + 1) => 4
        toMap(x, 0) => !found the key 1 twice
        fromEntries => !needs pairs
        median => !needs numbers, but found null (step 1, median; element 3)
        sumBy(x) => !needs numbers, but found null (step 1, sumBy; element 3)
        take(1) |> stddev => !two numbers or more
        percentile(101) => !from 0 to 100
        window(0) |> count => !1 or more
        mapOk(x) => !needs a Result
        attempt(x) |> andThen(1) => !a function that gives a Result
        map(x ?? fail(f'no {x}')) |> count => !fails: no null (step 1, map; element 3)
        """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nonNull |> sumBy(x * 2)",
        "countIf(x == 1)",
        "nonNull |> [meanBy(x), percentile(30), round(stddev, 9)]",
        "groupBy(x == 1, nonNull |> sumBy(x))",
        "toMap(x, 1)",
        "filter(x != 1) |> toMap(x, [x])",
        "map([x ?? 7, 0]) |> fromEntries"
      })
  void piecesGiveWhatOnePassGives(String text) {
    List<Integer> all = Arrays.asList(7, 4, 1, null, 3, 1, 9);
    Split<Object> split = Split.of(parse(text));
    assertThat(split.folds()).isTrue();
    for (int cut = 0; cut <= all.size(); cut++) {
      Split.Partial merged =
          split
              .piece(all.subList(0, cut))
              .merge(SerializationTest.copy(split.piece(all.subList(cut, all.size()))));
      assertThat(Outcome.of(() -> split.finish(merged)).fingerprint())
          .isEqualTo(Both.text(text).on(all).fingerprint());
    }
  }

  @Test
  void theyFuseAndASmallWindowIsNotBuilt() {
    assertThat(
            parse(
                    "nonNull |> except([1]) |> scan(0, x + y) |> window(2) |> countIf(x[1] > x[0])",
                    Options.trusted())
                .explain())
        .contains("fused into one loop: nonNull, except, scan, window, countIf")
        .doesNotContain("list(v", "pair(");
  }

  @Test
  void theBuildersGiveTheTreesOfTheText() {
    assertThat(
            pipe(
                List.of(
                    Steps.nonNull(),
                    Steps.except(x),
                    Steps.intersect(x),
                    Steps.leftJoin(x, x, x),
                    Steps.scan(0, x.add(y)),
                    Steps.window(2),
                    Steps.sumBy(x),
                    Steps.meanBy(x),
                    Steps.countIf(x),
                    Steps.median(),
                    Steps.percentile(9),
                    Steps.stddev(),
                    Steps.toMap("k", x),
                    Steps.fromEntries(),
                    Data.search("a"),
                    Data.format("0"),
                    Data.time(),
                    Data.duration(),
                    Data.now(),
                    Data.inZone("Z"),
                    Data.log(),
                    Data.log10(),
                    Data.exp(),
                    Data.typeOf(),
                    Flow.peek(x),
                    Flow.mapOk(x),
                    Flow.mapErr(x),
                    Flow.andThen(x),
                    Flow.fail("a"))))
        .isEqualTo(
            parse(
                """
            nonNull |> except(x) |> intersect(x) |> leftJoin(x, x, x) |> scan(0, x + y) |> window(2) |> sumBy(x)
            |> meanBy(x) |> countIf(x) |> median |> percentile(9) |> stddev |> toMap('k', x) |> fromEntries
            |> search('a') |> format('0') |> time |> duration |> now |> inZone('Z') |> log |> log10 |> exp |> typeOf
            |> peek(x) |> mapOk(x) |> mapErr(x) |> andThen(x) |> fail('a')"""));
  }

  @Test
  void noBuilderIsAmbiguousWhereTwoClassesAreImported() {
    assertThat(
            Stream.of(Threadx.class, Steps.class, Data.class, Flow.class, Validators.class)
                .flatMap(
                    owner ->
                        Stream.of(owner.getDeclaredMethods())
                            .filter(method -> Modifier.isPublic(method.getModifiers()))
                            .map(Method::getName)
                            .distinct()))
        .doesNotHaveDuplicates();
  }
}
