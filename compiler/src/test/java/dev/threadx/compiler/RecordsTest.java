package dev.threadx.compiler;

import static dev.threadx.Data.into;
import static dev.threadx.Data.omit;
import static dev.threadx.Data.pick;
import static dev.threadx.Steps.json;
import static dev.threadx.Threadx.listOf;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;

import dev.threadx.DeniedException;
import dev.threadx.LimitException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The library for records, paths, text, numbers and dates, beyond the examples of its page. */
class RecordsTest {
  enum Size {
    SMALL,
    LARGE
  }

  record Item(String sku, double price, Size size) {}

  record Order(
      long id, List<Item> items, Optional<LocalDate> day, Map<String, Set<Integer>> marks) {}

  public static class Bean {
    public int getB() {
      return 2;
    }

    public String getA() {
      return "a";
    }

    public Class<?> getKind() {
      return Bean.class;
    }
  }

  private static final String ORDER =
      "{\"id\":1,\"items\":[{\"sku\":\"p\",\"price\":2.0,\"size\":\"SMALL\"}],\"day\":\"2024-01-02\",\"marks\":{\"a\":[1]}}";
  private static final Order BUILT =
      new Order(
          1,
          List.of(new Item("p", 2, Size.SMALL)),
          Optional.of(LocalDate.of(2024, 1, 2)),
          Map.of("a", Set.of(1)));

  @Test
  void intoBuildsARecordAndToJsonWritesIt() {
    Both.of(pipe(json(), into(Order.class)))
        .gives(ORDER, BUILT)
        .gives(ORDER.replace("2.0", "2"), BUILT);
    Both.text("toJson").gives(BUILT, ORDER);
    for (String type :
        List.of(
            "dev.threadx.compiler.RecordsTest.Item",
            "dev.threadx.compiler.RecordsTest.Item.class")) {
      Both.trusted("{sku: null, price: 1, size: 'LARGE', more: 1} |> into(" + type + ")")
          .gives(null, new Item(null, 1, Size.LARGE));
    }
    Both.of(parse("into($type)").with("type", Item.class))
        .fails(Map.of())
        .isInstanceOf(DeniedException.class);
  }

  @Test
  void intoNamesTheFieldThatDoesNotFit() {
    Both both = Both.of(pipe(json(), into(Order.class)));
    both.fails(ORDER.replace("2.0", "\"2\""))
        .hasMessageContaining(
            "the field items[0].price is the string \"2\", but a double is needed");
    both.fails(ORDER.replace("SMALL", "SMAL"))
        .hasMessageContainingAll("items[0].size", "did you mean \"SMALL\"");
    both.fails(ORDER.replace("sku", "skv"))
        .hasMessageContainingAll("items[0].sku is absent", "\"skv\"");
    both.fails(ORDER.replace("[1]", "[1.5]")).hasMessageContaining("marks.a[0] is 1.5");
    both.fails(ORDER.replace("01-02", "13-02")).hasMessageContainingAll("field day", "a LocalDate");
    both.fails(ORDER.replace(":1,", ":null,")).hasMessageContaining("id is null");
    Both.of(into(String.class)).fails(Map.of()).hasMessageContaining("the class of a record");
  }

  @Test
  void jsonRoundTrips() {
    Object value =
        Arrays.asList(
            null,
            true,
            -1,
            5_000_000_000L,
            BigInteger.TEN.pow(30),
            1.0,
            -0.0,
            1e-320,
            Double.valueOf("2e23"),
            "\"\\\n\0é\ud83d\ude00\ud83d \ude00",
            Map.of("", List.of(Map.of())));
    Both.text("toJson |> json").gives(value, value);
    Both.text("toJson")
        .fails(List.of(Double.NaN))
        .hasMessageContaining("NaN, which JSON has no form for");
    List<Object> loop = new ArrayList<>();
    loop.add(loop);
    for (String text : List.of("toJson", "shape", "walk(1)", "flattenDeep |> count")) {
      Both.trusted(text).fails(loop).isInstanceOf(LimitException.class);
    }
  }

  @Test
  void recordsAndBeansReadAsMapsWithinTheAllowList() {
    Both.text("[keys, pick('b'), has('kind'), select('a'), toJson]")
        .gives(
            new Bean(),
            List.of(List.of("a", "b"), Map.of("b", 2), false, "a", "{\"a\":\"a\",\"b\":2}"));
    Both.trusted("keys").gives(new Bean(), List.of("a", "b", "kind"));
    Both.text("omit('sku', *['size']) |> merge(*[{n: 1}]) |> values")
        .gives(BUILT.items().get(0), List.of(2.0, 1));
    Both.text("merge(x, *[{b: 3}]) |> values").gives(new Bean(), List.of("a", 3));
    for (String text : List.of("toJson", "joining")) {
      Both.text(text).fails(List.of(Path.of("secret"))).isInstanceOf(DeniedException.class);
    }
    Both.text("pick('a')")
        .fails(List.of())
        .hasMessageContaining("inside map it works on each element");
  }

  @Test
  void aSequenceOfKeysStandsForItsElements() {
    Both.of(listOf(omit(Set.of("a")), pick(List.of("b"), "c")))
        .gives(Map.of("a", 1, "b", 2), List.of(Map.of("b", 2), Map.of("b", 2)));
  }

  @Test
  void nothingIsOverwrittenInSilence() {
    Both.text("countBy(x) |> toJson")
        .fails(List.of("1", 1))
        .hasMessageContaining("the key \"1\" two values");
    Both.text("{a: 1, b: 2} |> rename('a', 'b')")
        .fails(null)
        .hasMessageContaining("the key \"b\" two values");
    Both.text("{a: 1, b: 2} |> rename({a: 'b', b: 'a'}) |> toJson")
        .gives(null, "{\"b\":1,\"a\":2}");
  }

  @Test
  void updatesLeaveTheInputAlone() {
    Object input = Map.of("a", List.of(Map.of("n", 1), 2, Map.of()), "b.c", 1);
    Map.of(
            "setPath('a[0].m.k', 5) |> x.a[0]",
            "{\"n\":1,\"m\":{\"k\":5}}",
            "updatePath('a[*].n', x + 1) |> x.a",
            "[{\"n\":2},2,{}]",
            "removePath('a[-2]') |> x.a",
            "[{\"n\":1},{}]",
            "removePath('*')",
            "{}",
            "removePath('a[9].z') == x",
            "true",
            "[select('[\"b.c\"]'), select(['b.c']), select('a[1].z'), select('z[*]'), select('a.*.n')]",
            "[1,1,null,[],[1]]",
            "select('') == x",
            "true")
        .forEach((text, json) -> Both.text("(" + text + ") |> toJson").gives(input, json));
    Both.text("setPath('a[3]', 1)")
        .fails(input)
        .hasMessageContaining("cannot set a[3]: the length of the list is 3");
    Both.text("setPath('a[1].z', 1)")
        .fails(input)
        .hasMessageContaining("cannot set a[1].z: it leads into 2");
    Both.text("select('a[x]')").fails(input).hasMessageContaining("from character 2");
  }

  @Test
  void shapeMergesWhatItSees() {
    Both.text("json |> shape |> toJson")
        .gives(
            "[{\"a\": 1, \"b\": []}, {\"a\": 2.5, \"b\": [1, \"s\"]}, null]",
            "{\"type\":\"list\",\"elements\":{\"type\":\"map\",\"nullable\":true,\"keys\":{\"a\":{\"type\":\"number\"},\"b\":{\"type\":\"list\",\"elements\":{\"type\":\"integer|string\"}}}}}");
  }

  @Test
  void roundingKeepsToTheValue() {
    Both.text("[round(x), floor(x), ceil(x)]")
        .gives(0.49999999999999994, List.of(0L, 0L, 1L))
        .gives(-0.5, List.of(-1L, -1L, 0L))
        .gives(7, List.of(7, 7, 7))
        .gives(new BigDecimal("2.5"), List.of(3L, 2L, 3L))
        .gives(4503599627370497.0, Collections.nCopies(3, 4503599627370497L))
        .fails(Double.NaN)
        .hasMessageContaining("is NaN");
    Both.text("round(x, -1)")
        .gives(25, 30)
        .gives(new BigDecimal("14"), new BigDecimal("1E+1"))
        .fails(Long.MAX_VALUE)
        .hasMessageContaining("64 bits");
    Both.text("toLong")
        .gives(" 12 ", 12L)
        .gives("1.0", 1L)
        .fails("1.5")
        .hasMessageContaining("no whole number");
    Both.text("toDouble").gives("-0.0", -0.0).fails("1d").hasMessageContaining("no number");
    Both.text("date")
        .gives("2024-01-02 03:04", LocalDate.of(2024, 1, 2))
        .fails("2023-02-29")
        .hasMessageContaining("a date such as");
    Both.text("date(x, 'dd MMM yyyy')")
        .gives("01 FEB 2024", LocalDate.of(2024, 2, 1))
        .fails("30 Feb 2024")
        .hasMessageContaining("no date of the form");
  }

  @Test
  void textFunctionsSayWhatIsWrong() {
    Both.text("upper(x.a)")
        .fails(Collections.singletonMap("a", null))
        .hasMessageContaining("      ^^^ is null, but a string is needed");
    Both.text("matches('(')").fails("a").hasMessageContaining("no regular expression");
    Both.text("replaceAll('a', '$1')").fails("a").hasMessageContaining("no group 1");
    Both.text("[replaceAll('b*', '-'), replaceAll('b', '\\\\$1 $'), split('b'), split(*[x, 'c'])]")
        .gives("abc", List.of("-a--c-", "a$1 $c", List.of("a", "c"), List.of("ab", "")));
    Both.text("matches('(a+)+b')").gives("a".repeat(5000), false);
    Both.text("isType('int')").fails(1).hasMessageContaining("integer, number");
  }
}
