package dev.threadx.compiler;

import static dev.threadx.Threadx.let;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.ref;
import static dev.threadx.Threadx.x;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Data;
import dev.threadx.Expr;
import dev.threadx.Options;
import dev.threadx.Split;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** What text may leave unsaid, and the shorter ways to write it. */
class ShorthandTest {
  private static final List<Object> ROWS =
      List.of(Map.of("k", "b", "n", 2), Map.of("k", "a", "n", 3), Map.of("n", 1));

  @TestFactory
  Stream<DynamicTest> aCallThatLacksItsValueTakesIt() {
    return Table.on(
        2.675,
        """
        [x |> round(2), x |> max(3), x |> min(1) |> -x, x |> when(x > 1, round(1))] => [2.68, 3, -1, 2.7]
        [7, -7] |> map(max(0) |> quot(2)) => [3, 0]
        ['1/2/2024'] |> map(date('d/M/yyyy') |> max(date('2024-03-01'))) => [2024-03-01]
        [x |> range(2), x |> date('2024-01-01'), x |> round(2.5), round(2), x |> max([1, 2])] => [[0, 1], 2024-01-01, 3, 2, 2]
        [5] |> flatMap(range(2)) |> take(round(2)) => [0, 1]
        [1.26] |> groupBy(round(1), count) => {1.3=1}
        x |> date('never') => !a date such as
        """);
  }

  @Test
  void soItDoesInJavaAndWithAParameter() {
    Both.of(x.then(Data.round(2))).gives(2.675, 2.68);
    Both.of(parse("x |> round($digits)").with("digits", 1)).gives(2.675, 2.7);
  }

  @TestFactory
  Stream<DynamicTest> aStringAsAKeyNamesAField() {
    return Table.on(
        ROWS,
        """
        [sortBy('n'), sortByDesc('k'), sortBy(['k', 'n']), distinctBy('k')] |> map(map(x.n)) => [[1, 2, 3], [2, 3, 1], [3, 2, 1], [2, 3, 1]]
        [maxBy('n').n, minBy('k').n, sumBy('n'), meanBy('n')] => [3, 3, 6, 2.0]
        [countBy('k'), groupBy('k', sumBy('n')) |> entries] => [{b=1, a=1, null=1}, [[b, 2], [a, 3], [null, 1]]]
        take(2) |> [toMap('k', 'n'), toMap('k', 'yes')] => [{b=2, a=3}, {b=yes, a=yes}]
        join([{id: 3}], 'n', 'id') |> map(x[0].k) => [a]
        [groupBy('all', count), countBy('all') |> entries, [1, null] |> countBy('all')] => [{all=3}, [[all, 3]], {all=2}]
        sortBy('none') |> map(x.n) => [2, 3, 1]
        sumBy('m') => !the map has no key "m"
        """);
  }

  @Test
  void piecesAgreeOnWhetherAnyRowHasTheField() {
    Split<Object> split = Split.of(parse("countBy('k')"));
    assertThat(split.finish(split.piece(ROWS.subList(2, 3)).merge(split.piece(ROWS.subList(0, 1)))))
        .hasToString("{null=1, b=1}");
    assertThat(split.finish(split.piece(List.of()).merge(split.piece(ROWS.subList(2, 3)))))
        .hasToString("{k=1}");
    assertThat(parse("sortBy('n') |> map(x.k) |> sumBy('v')").uses().paths())
        .containsExactlyInAnyOrder("x[*].n", "x[*].k.v");
  }

  @TestFactory
  Stream<DynamicTest> syntax() {
    return Table.on(
        Map.of("a", 4, "$", Map.of("id", 7)),
        """
        let b = x.a * 2; let c = b + x.a; [b, c] |> map(x + b) => [16, 20]
        x.a |> let window = 2; range(x) |> window(window) |> count => 3
        x.a |> (let big = x > 3; big ? stop : 0) |> -x => 4
        (let o = x; o.none.deeper) ?? 'no' => no
        [x.a > 1 ?.5 : 1, -.25, '#'] # all three => [0.5, -0.25, #]
        [r'a\\d', r"'", f'{{{x.a}}}', f"{x["a"]}{ {k: f'<{1 + 1}>'}.k }", f''] => [a\\d, ', {4}, 4<2>, ]
        f'{"{x.a}"}' => {x.a}
        [x |> select('$.id'), {b: [5]} |> select('$.b[0]'), [6] |> select('$[0]'), {b: 1} |> removePath('$.b')] => [7, 5, 6, {}]
        replaceAll('a1', '(?P<d>[0-9])', '${d}${d}${other}${') => a11${other}${
        2(x.a + 1) => !such as *
        (x.a > 30)(x.a < 50) => !&& or ||
        '\\d' => !a raw string
        let b = 1 b => !where ; is needed
        let x = 1; x => !cannot name a value
        f'{x.a' => !no closing
        f'{x.a:.2f}' => !format(value
        f'a}' => !write }}
        f'{}' => !a value is needed
        """);
  }

  @Test
  void letIsBuiltInJavaAndIsStored() throws Exception {
    Expr<Object> twice = let("n", x.add(1), ref("n").mul(x));
    assertThat(twice).isEqualTo(parse("let n = x + 1; n * x")).hasToString("let n = x + 1; n * x");
    Both.of(SerializationTest.copy(twice)).gives(3, 12);
    assertThat(twice.uses().functions()).isEmpty();
    Both.of(SerializationTest.<Expr<Object>>stored("let-and-now"))
        .gives(List.of(Map.of("n", 2)), "2 at 1970-01-01T00:00:00Z");
  }

  @Test
  void theUsersOwnNamesHideTheNewerOnes() {
    Function<Object, Object> twice = value -> value + "" + value;
    Both.of(
            parse(
                "[format(1), median, let]",
                Options.restricted()
                    .withFunction("format", twice)
                    .withStep("median", parse("x + 1"))
                    .withFunction("let", twice)))
        .gives(5, List.of("11", 6, "55"));
    Both.text("format -> format('a')").gives(twice, "aa");
    Both.text("now -> time -> let -> [now, time, let]").gives(1, List.of(1, 1, 1));
    Both.text("len -> len('ab')").gives(twice, 2);
  }
}
