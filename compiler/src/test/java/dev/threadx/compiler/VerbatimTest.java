package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Expr;
import dev.threadx.Failure;
import dev.threadx.Options;
import dev.threadx.Result;
import dev.threadx.Steps;
import dev.threadx.compiler.library.Library;
import dev.threadx.spi.Verbatim;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A value with its spelling gives every answer that the value alone gives. */
class VerbatimTest {
  private static final List<Object> SCALARS =
      Arrays.asList(2, 1.5, 3L, new BigDecimal("2.50"), true, false, null);

  private static Object spelt(Object value) {
    if (value instanceof List<?> list) {
      return new ArrayList<>(list.stream().map(VerbatimTest::spelt).toList());
    }
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach((key, part) -> copy.put(key, spelt(part)));
      return copy;
    }
    return value == null || value instanceof Number || value instanceof Boolean
        ? Verbatim.of(value, "?", "csv")
        : value;
  }

  private static Object plain(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach((key, part) -> copy.put(plain(key), plain(part)));
      return copy;
    }
    if (value instanceof Collection<?> all) {
      return new ArrayList<>(all.stream().map(VerbatimTest::plain).toList());
    }
    if (value instanceof Result<?, ?> || value instanceof Failure) {
      return value.toString();
    }
    return value instanceof Verbatim spelling ? spelling.value() : value;
  }

  /** Throws for a form that the name does not have. */
  private static Expr<?> checked(Expr<?> expr) {
    Object unused = expr.interpret();
    return expr;
  }

  private static String outcome(Function<Object, ?> way, Object input) {
    Outcome outcome = Outcome.of(() -> way.apply(input));
    return outcome.error() != null
        ? outcome.fingerprint()
        : Outcome.describe(plain(outcome.value()));
  }

  private static void compare(
      Expr<?> expr, Function<Object, ?> way, Object input, List<String> differences) {
    String expected = outcome(expr.interpret(), plain(input));
    String actual = outcome(way, spelt(input));
    if (!actual.equals(expected)) {
      differences.add(
          (expr + " on " + input + " gives " + actual + ", not " + expected)
              .replaceAll("dev.threadx.*\n *\\^+", ""));
    }
  }

  @Test
  void everyNameOfTheLibraryTakesItAnywhere() {
    List<String> differences = new ArrayList<>();
    Set<String> names = Library.names();
    names.removeAll(
        Set.of(
            "now",
            "iterate",
            "loopUntil",
            "timeout",
            "retry",
            "mapConcurrentUnordered",
            "filterConcurrentUnordered"));
    int tried = 0;
    for (String name : names) {
      for (String form :
          List.of(
              "x.a |> #",
              "x.l |> #",
              "x.m |> #",
              "#(x.a)",
              "#(x.a, x.b)",
              "#(x.b, x.a)",
              "#(x.s, x.a)",
              "#(x.a, x.s)",
              "#(x.b, x.a, x.b)",
              "r -> r.l |> #(r.a)",
              "r -> r.l |> #(x)",
              "r -> r.l |> #(x, x)",
              "r -> r.l |> #(r.l)",
              "r -> r.l |> #(r.l, x, x)",
              "r -> r.l |> #(r.a, x)",
              "r -> r.l |> #(r.a, r.b)",
              "r -> r.l |> #(x + y)",
              "r -> r.l |> #(r.a, x + y)",
              "r -> r.m |> #(x)",
              "r -> r.m |> #('k')",
              "r -> r.m |> #('k', r.a)",
              "r -> r.m |> #('k.j', r.a)",
              "r -> r.m |> #([r.a])",
              "r -> r.a |> #('number')",
              "r -> [r.m, r.m] |> #('k')",
              "r -> [r.l, r.l] |> #")) {
        Outcome parsed =
            Outcome.of(() -> checked(parse(form.replace("#", name), Options.trusted())));
        for (Object a : parsed.value() instanceof Expr<?> ? SCALARS : List.of()) {
          Map<String, Object> row =
              new HashMap<>(
                  Map.of(
                      "b",
                      1,
                      "s",
                      "%s",
                      "l",
                      Arrays.asList(a, 1, a),
                      "m",
                      Collections.singletonMap("k", a)));
          row.put("a", a);
          Expr<?> expr = (Expr<?>) parsed.value();
          compare(expr, expr.interpret(), row, differences);
          tried++;
        }
      }
    }
    assertThat(tried).isGreaterThan(5000);
    assertThat(differences).isEmpty();
  }

  @Test
  void soDoOperatorsAndJavaMethodsColdAndSpecialised() {
    List<String> differences = new ArrayList<>();
    for (String text :
        List.of(
            "x.a + x.b * 2",
            "-x.a",
            "!x.a",
            "x.a ?? 7",
            "x.a?.toString()",
            "x.a == null",
            "null != x.a",
            "x.a == true",
            "x.a ? 1 : 2",
            "x.a && true",
            "x.a < 2",
            "x.a in [1.5, 2, true, null]",
            "2 in x.l",
            "x.l == [2, 1, 2]",
            "x.l[x.a]",
            "x.l[x.b:x.a]",
            "'ab' * x.a",
            "f\"{x.a}\"",
            "{(x.a): 1}[x.a]",
            "x.a.getClass()",
            "x.a.isNaN()",
            "x.a.value",
            "x.a.text()",
            "Math.abs(x.a)",
            "Objects.isNull(x.a)",
            "String.format('%.2f', x.a)",
            "Math.max(*x.l)",
            "'abc'.substring(x.a)",
            "x.a.compareTo(x.a)",
            "x.get('a', 5)",
            "x.l |> sum",
            "x.l |> mean",
            "x.l |> max",
            "x.l |> filter(x)",
            "x.l |> nonNull |> count",
            "x.l |> sort",
            "x.l |> sortByDesc(x) |> take(1)",
            "x.l |> distinct",
            "x.l |> countBy(x)",
            "x.l |> countBy([x, 1])",
            "x.l |> groupBy(x, {s: sum, m: min, n: count})",
            "r -> r.l |> join(r.l, x, x)",
            "r -> r.l |> filter(x in r.l)",
            "x.l |> joining(',')",
            "x.l |> stats",
            "x.l |> toSet")) {
      Expr<?> expr = parse(text, Options.trusted());
      Function<Object, ?> compiled = expr.compile();
      for (Object a : SCALARS) {
        Map<String, Object> row = new HashMap<>(Map.of("b", 1, "l", Arrays.asList(a, 1, a)));
        row.put("a", a);
        compare(expr, expr.interpret(), row, differences);
        compare(expr, compiled, row, differences);
        Object input = spelt(row);
        for (int i = 0; i < 1100 && Outcome.of(() -> compiled.apply(input)).error() == null; i++) {}
        compare(expr, compiled, row, differences);
      }
    }
    assertThat(differences).isEmpty();
  }

  @Test
  void whatIsPassedAlongIsWrittenAsItCame() {
    String numbers =
        "[1.10,1e-999,0.1234567890123456789012,100000000.0,-0,1E2,0.00000001,-0.0,0.5]";
    Both.text("json({verbatim: true}) |> toJson").gives(numbers, numbers);
    Both.text("json({verbatim: true, exact: true}) |> toJson").gives(numbers, numbers);
    String rows = "{\"k\":1,\"v\":1.10}\n{\"k\":2,\"v\":2.50}\n";
    Map.of(
            "map(x.v)",
            "[1.10,2.50]",
            "filter(x.v > 2) |> map(pick('v'))",
            "[{\"v\":2.50}]",
            "sortByDesc(x.v) |> map(x.v ?? 0)",
            "[2.50,1.10]",
            "map(merge(x, {k: x.v * 2}))",
            "[{\"k\":2.2,\"v\":1.10},{\"k\":5.0,\"v\":2.50}]",
            "map(x.v) |> sort |> distinct |> nonNull",
            "[1.10,2.50]",
            "map(x.v > 2 ? x.v : x.v + 1)",
            "[2.1,2.50]",
            "r -> r |> join(r, x.v, x.v) |> map(x[1].v)",
            "[1.10,2.50]",
            "map(x.v) |> [first, last, minBy(x)]",
            "[1.10,2.50,1.10]",
            "toMap(x.v, x.v)",
            "{\"1.1\":1.10,\"2.5\":2.50}",
            "groupBy(x.k, map(x.v) |> toList)",
            "{\"1\":[1.10],\"2\":[2.50]}")
        .forEach(
            (text, json) ->
                Both.text("jsonLines({verbatim: true}) |> (" + text + ") |> toJson")
                    .gives(rows, json));
  }

  @Test
  void fractionsCanBeDecimals() {
    BigDecimal sum = new BigDecimal("0.30");
    Both.text("json({exact: true}) |> x.a + x.b")
        .gives("{\"a\": 0.10, \"b\": 0.20}", sum)
        .fails("{\"a\": 1e9999999999}")
        .hasMessageContaining("exponent");
    Both.of(Steps.jsonLines(Map.of("exact", true)).then(Steps.sum())).gives("0.10\n0.20", sum);
    Both.of(parse("0.1_0 - -0.20", Options.restricted().withExactFractions())).gives(null, sum);
    Both.text("json({exakt: true})").fails("1").hasMessageContaining("exact");
    Both.text("json({exact: 1})").fails("1").hasMessageContaining("true or false");
  }
}
