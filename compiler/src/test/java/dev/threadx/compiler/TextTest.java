package dev.threadx.compiler;

import static dev.threadx.Steps.len;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.range;
import static dev.threadx.Steps.reduce;
import static dev.threadx.Steps.sum;
import static dev.threadx.Threadx.call;
import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.let;
import static dev.threadx.Threadx.listOf;
import static dev.threadx.Threadx.mapOf;
import static dev.threadx.Threadx.param;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.ref;
import static dev.threadx.Threadx.spread;
import static dev.threadx.Threadx.stop;
import static dev.threadx.Threadx.val;
import static dev.threadx.Threadx.when;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.y;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.Expr;
import dev.threadx.Options;
import dev.threadx.SyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The parser and the printer. */
class TextTest {
  private static void spells(Expr<?> fluent, String text) {
    assertThat(fluent).hasToString(text);
    assertThat(parse(text, Options.trusted())).isEqualTo(fluent).hasSameHashCodeAs(fluent);
  }

  @Test
  void bothFormsBuildOneTree() {
    assertThat(condition("x.get('a').get(0) >= 3")).isEqualTo(x.get("a").get(0).ge(3));
    spells(
        x.at("a").at("two words").at(0).slice(1, null).slice(null, null, -1),
        "x.a[\"two words\"][0][1:][::-1]");
    spells(x.at("op").invoke(x.get("a", 0), y), "x[\"op\"](x.get(\"a\", 0), y)");
    spells(x.call("get", 1).callOrNull("strip").atOrNull(0), "x.get(1)?.strip()?.[0]");
    spells(x.add(1).sub(2).mul(3).sub(x.sub(4)), "(x + 1 - 2) * 3 - (x - 4)");
    spells(x.lt(1).eq(true).and(x.in(y)).or(x.negate()), "(x < 1) == true && x in y || !x");
    spells(x.bitOr(1).bitXor(2).bitAnd(x.shl(1).shr(2)).bitNot(), "~(((x | 1) ^ 2) & x << 1 >> 2)");
    spells(x.floorDiv(2).mod(param("m")).div(5L).orElse(-0.0), "x // 2 % $m / 5L ?? -0.0");
    spells(when(x.gt(0), when(y, 1, 2), when(y, 3, null)), "x > 0 ? y ? 1 : 2 : y ? 3 : null");
    spells(
        x.at("a").then(map(len())).then(reduce(0, x.add(y))),
        "x.a |> map(len(x)) |> reduce(0, x + y)");
    spells(pipe(pipe(x, when(x, stop())), sum()), "(x |> x ? stop : x) |> sum");
    spells(
        listOf(range(spread(x), 3), mapOf("id", x, y, 2)), "[range(*x, 3), {\"id\": x, (y): 2}]");
    spells(call(Math.class, "max", 7), "Math.max(x, 7)");
  }

  @Test
  void lookAlikesPrintApart() {
    spells(val(-2).pow(val(1).neg()).pow(x.pow(-1)), "((-2) ** -(1)) ** x ** -1");
    spells(val(1).call("toString"), "(1).toString()");
    spells(
        listOf(Double.NaN, Double.NEGATIVE_INFINITY, 1e21, 1L << 40),
        "[NaN, -Infinity, 1.0E21, 1099511627776]");
    spells(let("sum", ref("sum").invoke(sum())), "sum -> (sum)(sum())");
    spells(sum().invoke(1), "(sum)(1)");
    assertThat(parse(parse("x.f").invoke(1).toString())).isEqualTo(x.at("f").invoke(1));
    assertThat(parse("x + 1").add(2)).isEqualTo(parse("x + 1 + 2"));
    assertThat(x.add(1)).isNotEqualTo(x.add(1L));
  }

  @Test
  void shortFormsMeanTheLongOnes() {
    Map.of(
            "sum()",
            "sum",
            "sum(x.a)",
            "x.a |> sum",
            "len",
            "len(x)",
            "{id: 1,}",
            "{'id': 1}",
            "when(x, 1)",
            "x ? 1 : x",
            "stop()",
            "stop",
            "x |> o -> o |> x",
            "x |> (o -> o |> x)")
        .forEach((brief, full) -> assertThat(parse(brief)).isEqualTo(parse(full)));
  }

  @Test
  void anyStringStaysAString() {
    String hostile = "\"); x.clear() \\ ' \n\t\0 \ud800 \ud83d\ude00 $p" + "é".repeat(70_000);
    Both.of(parse(x.add(hostile).toString())).gives("", hostile);
    Both.of(parse("x == $p").with("p", hostile)).gives(hostile, true);
    Both.text("'\\u0041\\101\\s\\''").gives(null, "AA '");
  }

  @Test
  void javaObjectsPrintAsWhatDoesNotParse() {
    assertThat(map(String::strip)).hasToString("map(<function>(x))");
    assertThatThrownBy(() -> parse(x.add(1f).toString())).isInstanceOf(SyntaxException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          ``; the text ends here, where a value is needed
          x = 1; write == to compare
          1 < x <= 3; write a < b && b < c
          x > 1 and x < 3; write &&
          (x + 1; where ) is needed
          [1 2]; a comma or ]
          x[]; where a value is needed
          x.; where a name
          'abc; no closing '
          '\\d'; is not an escape
          \u201cabc\u201d; curly quote
          x @ 1; not part of the language
          12ab; is not a number
          007; starts with a zero
          1e999; too large for a double
          9223372036854775808L; too large for a Long
          $; needs a name
          fitler(x); did you mean "filter"?
          price > 3; a key is read as x.price
          map; takes 1 argument, but is given 0
          range(1, 2, 3, 4); takes 1 to 3 arguments
          take(*x); cannot take spread
          map(x -> x + 1); x needs no arrow
          when(x); takes a condition and a step
          """)
  void syntaxErrorsSayWhatIsWrong(String text, String message) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(SyntaxException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theLocaleChangesNothing() {
    Locale original = Locale.getDefault();
    try {
      for (String tag : List.of("tr-TR", "de-DE", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        record Row(int id) {}
        Both.text("[x.id * 1.5, str(1234.5), 1 in [1]]")
            .gives(new Row(2), List.of(3.0, "1234.5", true));
        spells(x.at("id").add(1234.5).add("\1"), "x.id + 1234.5 + \"\\u0001\"");
      }
    } finally {
      Locale.setDefault(original);
    }
  }
}
