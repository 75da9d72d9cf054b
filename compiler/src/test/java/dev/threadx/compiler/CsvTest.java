package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.LimitException;
import dev.threadx.Options;
import dev.threadx.Steps;
import dev.threadx.spi.CsvSource;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvTest {
  @TempDir Path folder;

  /** It gives a few bytes at a time, so that blocks end anywhere. */
  private record Trickle(String text, int most) implements CsvSource {
    @Override
    public String name() {
      return "t.csv";
    }

    @Override
    public String sample() {
      return text;
    }

    @Override
    public InputStream open() {
      Random random = new Random(most);
      return new ByteArrayInputStream(text.getBytes(UTF_8)) {
        @Override
        public synchronized int read(byte[] buffer, int offset, int length) {
          return super.read(buffer, offset, Math.min(length, 1 + random.nextInt(most)));
        }
      };
    }
  }

  private static Map<String, Object> row(Object... parts) {
    Map<String, Object> row = new LinkedHashMap<>();
    for (int i = 0; i < parts.length; i += 2) {
      row.put((String) parts[i], parts[i + 1]);
    }
    return row;
  }

  @Test
  void everyKindOfInputGivesTheSameRows() throws IOException {
    String text =
        "\uFEFFid;name;price;ok\r\n1;\"Zoë \"\"Z\"\"\r\n😀\";1,5;TRUE\r\n\r\n5000000000;12\" nail;;false";
    List<?> rows =
        List.of(
            row("id", 1, "name", "Zoë \"Z\"\n😀", "price", 1.5, "ok", true),
            row("id", 5_000_000_000L, "name", "12\" nail", "price", null, "ok", false));
    Path file = Files.writeString(folder.resolve("a.csv"), text);
    Both.of(Steps.csv())
        .gives(text, rows)
        .gives(file, rows)
        .gives(file.toFile(), rows)
        .givesOnFresh(() -> new StringReader(text), rows)
        .givesOnFresh(() -> new ByteArrayInputStream(text.substring(1).getBytes(UTF_16)), rows)
        .gives("", List.of())
        .gives("a,b", List.of());
    Both.trusted("csv |> [count, sumBy(x.id)]").gives(file, List.of(2L, 5_000_000_001L));
  }

  @Test
  void randomTablesAreReadBackWhereverTheBlocksEnd() {
    Random random = new Random(1);
    List<String> parts = List.of("a", "é", "\"", ",", ";", "\t", "\n", "\r", " ", "|", "→", "12");
    Both read = Both.text("r -> r.source |> csv(r.options)");
    for (int round = 0; round < 300; round++) {
      String delimiter = List.of(",", ";", "\t", "→", "|;").get(random.nextInt(5));
      String end = List.of("\n", "\r\n", "\r").get(random.nextInt(3));
      List<List<String>> rows = new ArrayList<>();
      StringBuilder text = new StringBuilder();
      for (int i = random.nextInt(6); i >= 0; i--) {
        List<String> cells =
            Stream.generate(
                    () ->
                        Stream.generate(() -> parts.get(random.nextInt(parts.size())))
                                .limit(random.nextInt(4))
                                .collect(Collectors.joining())
                            + "z")
                .limit(1 + random.nextInt(4))
                .toList();
        rows.add(cells.stream().map(cell -> cell.replace("\r\n", "\n")).toList());
        text.append(
            cells.stream()
                .map(
                    cell ->
                        cell.startsWith("\"")
                                || cell.contains(delimiter)
                                || cell.matches("(?s).*[\r\n].*")
                                || random.nextInt(4) == 0
                            ? '"' + cell.replace("\"", "\"\"") + '"'
                            : cell)
                .collect(Collectors.joining(delimiter)));
        text.append(i > 0 || random.nextBoolean() ? end : "");
      }
      Map<String, ?> options =
          Map.of(
              "delimiter", delimiter, "headerLine", 0, "quotes", true, "textColumns", List.of("*"));
      for (int most : new int[] {1, 3, 1000}) {
        read.gives(Map.of("source", new Trickle(text.toString(), most), "options", options), rows);
      }
    }
  }

  /** In quotes a cell takes the general way, and without them the short cut. */
  @Test
  void theShortCutGivesWhatTheRulesDo() {
    Random random = new Random(2);
    String signs = "00112359..,,--eE+ t:";
    Function<Object, ?> read =
        parse("r -> r.text |> csv(r.options) |> map(x.v) |> map([x, typeOf(x)]) |> toJson")
            .compile();
    int numbers = 0;
    for (int round = 0; round < 4000; round++) {
      String cell =
          random
              .ints(
                  1 + random.nextInt(round % 9 == 0 ? 19 : 6),
                  0,
                  round % 2 == 0 ? 13 : signs.length())
              .mapToObj(i -> signs.substring(i, i + 1))
              .collect(Collectors.joining());
      String delimiter = cell.contains(",") || random.nextBoolean() ? ";" : ",";
      Map<String, Object> options =
          new HashMap<>(
              Map.of(
                  "delimiter",
                  delimiter,
                  "headerLine",
                  1,
                  "exact",
                  random.nextBoolean(),
                  "verbatim",
                  random.nextBoolean()));
      options.put("decimal", Arrays.asList(null, null, "point", "comma").get(random.nextInt(4)));
      String start =
          "w"
              + delimiter
              + "v\n"
              + List.of("a", "1.5", "\"1,5\"").get(random.nextInt(3))
              + delimiter;
      Outcome bare = Outcome.of(() -> read.apply(Map.of("text", start + cell, "options", options)));
      Outcome quoted =
          Outcome.of(
              () -> read.apply(Map.of("text", start + '"' + cell + '"', "options", options)));
      assertThat(bare.fingerprint())
          .as("%s with %s", start + cell, options)
          .isEqualTo(quoted.fingerprint());
      numbers += bare.fingerprint().matches("String:\\[\\[[-\\d].*") ? 1 : 0;
    }
    assertThat(numbers).isGreaterThan(500);
  }

  @Test
  void piecesGiveTheSameRowsAndLinesWhateverIsInQuotes() throws IOException {
    StringBuilder text = new StringBuilder("Sales\r\nn,note,size\r\n");
    int rows = 30_000;
    double sum = 0;
    for (int i = 0; i < rows; i++) {
      text.append(i).append(".1,\"looks\r\n7,like,\"\"a\"\" row\n\",12\" nail\r\n");
      sum += Double.parseDouble(i + ".1");
    }
    Path good = Files.writeString(folder.resolve("good.csv"), text);
    Path bad = Files.writeString(folder.resolve("bad.csv"), text + "x,y,z\n" + "1,2\n");
    Path json =
        Files.writeString(
            folder.resolve("a.jsonl"), "{\"n\": 0.1}\r\n\n".repeat(70_000) + "{\"n\": \"x\"}\n{");
    for (String source :
        List.of("csv", "csv({readAhead: true})", "csv |> parallel", "parallel |> csv")) {
      Both.trusted(source + " |> countBy(x.note)")
          .gives(good, Map.of("looks\n7,like,\"a\" row\n", (long) rows));
      Both.trusted(source + " |> map(x.n * 2.0) |> count")
          .fails(bad)
          .hasMessageContaining("line " + (3 * rows + 3) + ")");
      Both.trusted(source + " |> map(x.size) |> count")
          .fails(bad)
          .hasMessageContaining("2 cells")
          .hasMessageContaining("line " + (3 * rows + 4) + ")");
    }
    Both.trusted("csv({readAhead: true}) |> take(" + rows + ") |> sumBy(x.n)").gives(bad, sum);
    Both.trusted("csv({readAhead: true}) |> map(x.size) |> count")
        .fails(bad)
        .hasMessageContaining("line " + (3 * rows + 4) + ")");
    Both.trusted("jsonLines({readAhead: true}) |> sumBy(x.n)")
        .fails(json)
        .hasMessageContaining("line 140001)");
    Both.trusted("jsonLines({readAhead: true}) |> count")
        .fails(json)
        .hasMessageContaining("line 140002)");
  }

  @Test
  void badInputNamesItsCauseAndItsLine() {
    Both read = Both.trusted("csv |> map(x.b)");
    read.fails("a,b\n1,2\n\"x\" y,1")
        .hasMessageContaining("closing quote")
        .hasMessageContaining("line 3");
    read.fails("a,b\n1,2\n3,\"x").hasMessageContaining("not closed").hasMessageContaining("line 3");
    read.fails("a;b\nx;1.234")
        .hasMessageContaining("the option decimal")
        .hasMessageEndingWith("; line 2)");
    read.fails("a,b;c\n1,2;3").hasMessageContaining("the option delimiter");
    read.fails("a,c\n1,2").hasMessageContaining("no key \"b\"");
    read.fails(folder.resolve("none.csv")).hasMessageContaining("no such file");
    byte[] latin = "a,b\né,1\n?,2".getBytes(UTF_8);
    latin[latin.length - 3] = (byte) 0xE9;
    assertThat(read.onFresh(() -> new ByteArrayInputStream(latin)).error())
        .hasMessageContaining("not valid text")
        .hasMessageContaining("line 3");
    Both.text("csv({delimeter: ';'})").fails("").hasMessageContaining("delimiter");
    Both.text("csv({skipBad: true}) |> map(x.b)").gives("a,b\n1,2\n3\n4,5", List.of(2, 5));
  }

  @Test
  void aRowIsAMapLikeAnyOther() {
    Map<?, ?> first = (Map<?, ?>) Steps.csv().apply("a,b\n1,x").iterator().next();
    assertThat(SerializationTest.copy(first)).isEqualTo(Map.of("a", 1, "b", "x")).isEqualTo(first);
    Both.trusted("csv |> tap(x.put('c', x.a + 1)) |> tap(x.remove('a'))")
        .gives("a,b\n1,x", List.of(row("b", "x", "c", 2)));
    Both.text("csv |> map(r -> range(1) |> map(r.a)) |> toList")
        .gives("a\n1\n2", List.of(List.of(1), List.of(2)));
  }

  @Test
  void restrictedTextPaysForTextThatItMakes() {
    Both.of(
            parse(
                "'a,b\\n' + '1,2\\n' * 5000 |> csv |> count",
                Options.restricted().withMaxSteps(1000)))
        .fails(null)
        .isInstanceOf(LimitException.class);
  }
}
