package dev.threadx.compiler;

import static dev.threadx.Steps.filter;
import static dev.threadx.Steps.json;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.DeniedException;
import dev.threadx.Expr;
import dev.threadx.Options;
import dev.threadx.SyntaxException;
import dev.threadx.Threadx;
import dev.threadx.TypeException;
import dev.threadx.spi.Adapter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;

/** The application's own functions, methods and row types. */
class ExtendingTest {
  public static final class Money {
    public static double vat(double net) {
      return net * 1.25;
    }

    public static String vat(String label) {
      return label + " incl.";
    }

    public static Object twice(Function<Object, Object> step, Object value) {
      return step.apply(step.apply(value));
    }

    private Money() {}
  }

  public static class Wallet {
    public boolean covers(int amount) {
      return amount < 10;
    }

    public void empty() {
      throw new AssertionError("was called");
    }

    public int getAndClear() {
      throw new AssertionError("was called");
    }
  }

  /** Read through {@link RowAdapter}. */
  record Row(List<String> names, List<Object> cells) {}

  public static class RowAdapter implements Adapter {
    @Override
    public boolean adapts(Class<?> type) {
      return type == Row.class;
    }

    @Override
    public Object view(Object row) {
      Map<String, Object> map = new LinkedHashMap<>();
      ((Row) row).names.forEach(name -> map.put(name, get(row, name)));
      return map;
    }

    @Override
    public Object get(Object row, String key) {
      int index = ((Row) row).names.indexOf(key);
      return index < 0 ? null : ((Row) row).cells.get(index);
    }
  }

  private static final Options OWN =
      Options.restricted()
          .withFunctions(Money.class)
          .withFunction("shout", (String text) -> text + "!")
          .withFunction("len", (Integer a, Integer b) -> a * b)
          .withFunction(
              "gcd",
              (IntBinaryOperator)
                  (a, b) -> BigInteger.valueOf(a).gcd(BigInteger.valueOf(b)).intValue())
          .withFunction("answer", () -> 42);

  @Test
  void registeredFunctionsAreCalledByName() {
    Expr<Object> all =
        parse(
            "[vat(x), vat('a'), twice(x * 3, x), ['a'] |> map(shout), len(x, 2), gcd(*[x, 6]), answer()]",
            OWN);
    Both.of(all).warmedOn(4).gives(4, List.of(5.0, "a incl.", 36, List.of("a!"), 8, 2, 42));
    assertThat(parse(all.toString(), OWN)).isEqualTo(all);
    assertThat(xf(4, all).toString()).startsWith("[5.0, a incl., 36");
  }

  @Test
  void aNamedStepFusesAndIsAsRestrictedAsTheText() {
    Options named =
        Options.restricted().withStep("big", filter(x.gt(1))).withStep("kind", x.call("getClass"));
    Both.of(parse("[big |> sum, big([1, 5]) |> count]", named))
        .gives(List.of(1, 2, 3), List.of(5L, 1L));
    assertThat(parse("big |> sum", named).explain()).contains("one loop: filter, sum");
    Both.of(parse("kind", named)).fails(1).isInstanceOf(DeniedException.class);
  }

  @Test
  void aStaticFunctionIsAPlainCall() {
    assertThat(parse("vat(x)", OWN.withInput(double.class)).explain())
        .contains("INVOKESTATIC dev/threadx/compiler/ExtendingTest$Money.vat (D)D");
  }

  @Test
  void mistakesInCallsAreFoundAtOnce() {
    assertThatThrownBy(() -> parse("shuot(x)", OWN))
        .isInstanceOf(SyntaxException.class)
        .hasMessageContaining("\"shout\"");
    assertThatThrownBy(() -> parse("vat(1, 2)", OWN))
        .isInstanceOf(TypeException.class)
        .hasMessageContaining("takes 1 argument,");
    assertThatThrownBy(() -> parse("f(1)", OWN.withFunction("f", "text")))
        .hasMessageContaining("not a function");
    assertThatThrownBy(() -> OWN.withFunction("x", () -> 1)).hasMessageContaining("reserved");
    assertThatThrownBy(() -> OWN.withFunctions(Wallet.class))
        .hasMessageContaining("no public static method");
    assertThatThrownBy(() -> OWN.withAllowed(Wallet.class, "cover"))
        .hasMessageContaining("no public method cover");
  }

  @Test
  void optionsAllowWhatTheyNameAndNoMore() {
    Options more =
        Options.restricted()
            .withAllowed(Wallet.class, "covers")
            .withAllowed(Math.class, "sqrt")
            .withAllowed(Object.class, "getClass");
    Both.of(parse("x.covers(Math.sqrt(9).intValue())", more))
        .warmedOn(new Wallet())
        .gives(new Wallet() {}, true);
    for (String text : List.of("x.empty()", "x.andClear", "x.getClass()")) {
      Both.of(parse(text, more)).fails(new Wallet()).isInstanceOf(DeniedException.class);
    }
    assertThatThrownBy(() -> parse("Math.random()", more).compile())
        .isInstanceOf(DeniedException.class);
    Both.text("x.covers(1)").fails(new Wallet()).isInstanceOf(DeniedException.class);
    Both.of(parse("twice(x, x)", OWN))
        .warmedOn(1)
        .fails(String.class)
        .isInstanceOf(DeniedException.class);
  }

  @Test
  void anAdapterGivesTheSameWarmAsCold() {
    Row inner = new Row(List.of("n"), List.of(2));
    Row row = new Row(List.of("a", "none", "inner"), Arrays.asList(1, null, inner));
    Both.text("[x.a + x.inner.n, x.none, x.get('b'), x.inner, len(x), x['a' + '']]")
        .warmedOn(row)
        .gives(row, Arrays.asList(3, null, null, inner, 3, 1));
    Both.text("x.a").warmedOn(row).fails(inner).hasMessageContaining("no key \"a\"");
  }

  @Test
  void jsonNodesGiveTheSameWarmAsTheirPlainForm() throws IOException {
    List<String> rows =
        List.of(
            "{\"a\": {\"n\": 1, \"s\": \"t\"}, \"xs\": [1, 2.5]}",
            "{\"a\": {\"n\": 5000000000, \"s\": null}, \"xs\": []}",
            "{\"a\": {\"N\": true}, \"xs\": [{\"k\": 1}]}",
            "{\"a\": null, \"xs\": \"no\"}",
            "[1]",
            "7");
    for (String text :
        List.of(
            "x.a.n + 1",
            "x.a?.s ?? 0",
            "x.get('a')",
            "x.xs |> sum",
            "x.xs[-1]",
            "x.a == {n: 1, s: 't'}",
            "[len(x), str(x)]")) {
      for (Function<String, Object> reader :
          List.<Function<String, Object>>of(
              new tools.jackson.databind.json.JsonMapper()::readTree, ExtendingTest::byJackson2)) {
        Both both = Both.text(text).warmedOn(reader.apply(rows.get(0)));
        for (String row : rows) {
          assertThat(both.on(reader.apply(row)).fingerprint())
              .as(text + " on " + row)
              .isEqualTo(both.on(xf(row, json())).fingerprint());
        }
      }
    }
  }

  private static Object byJackson2(String text) {
    try {
      return new com.fasterxml.jackson.databind.ObjectMapper().readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aLambdaOfFourArgumentsIsAFunction() {
    Options options =
        Options.restricted()
            .withFunction("det", (Integer a, Integer b, Integer c, Integer d) -> a * d - b * c);
    Both.of(Threadx.parse("det(x, 2, 3, 4)", options)).gives(5, 14);
  }
}
