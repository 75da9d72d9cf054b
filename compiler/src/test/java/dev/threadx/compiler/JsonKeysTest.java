package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Compiled code reads only the keys that it uses. The interpreter reads all, and they must agree.
 */
class JsonKeysTest {
  private static final String[] SCALARS = {
    "0",
    "-0",
    "7",
    "-2147483649",
    "123456789012345678",
    "-9223372036854775808",
    "18446744073709551616",
    "0.1",
    "-0.0",
    "1E+2",
    "2e-400",
    "1e999",
    "0.30000000000000004441",
    "true",
    "false",
    "null",
    "\"\"",
    "\"plain text of some length\"",
    "\"é😀\"",
    "\"\\n\\\"\\\\\\u00e9\\ud800\"",
    "\"\u007f?\""
  };
  private static final String[] KEYS = {"a", "b", "c", "é", "\\u0061", "a longer key"};
  private static final byte[] DAMAGE = " \t\0\"\\,:{}[]0-+.eEutn/é\u001f".getBytes(UTF_8);

  private static final List<String> QUERIES =
      List.of(
          "count",
          "map(x.a)",
          "map([x.get('a'), x.b.c ?? 0, x['é'] ?? 1])",
          "map(x.a.b)",
          "map(x?.a?.b == null)",
          "filter(x.a != 7) |> map(x.b)",
          "map(x.get('a')) |> map(o -> [o.b ?? o.c ?? 2]) |> toList",
          "map(x.a ?? x.b) |> map(x?.c) |> first",
          "map(x.a[0].b)",
          "map([x.a.b ?? 0, x.a])",
          "map(x.a + 1) |> sum");

  private final Random random = new Random(1);

  @Test
  void wholeAndDamagedLinesGiveTheInterpretersResult() {
    int succeeded = 0;
    int rounds = 1000;
    for (String query : QUERIES) {
      Both fromBytes = Both.text("jsonLines |> " + query);
      Both fromText = Both.text("[x] |> map(json) |> " + query);
      for (int i = 0; i < rounds; i++) {
        byte[] line = (object(2) + space()).getBytes(UTF_8);
        if (random.nextInt(3) == 0) {
          line[random.nextInt(line.length)] = DAMAGE[random.nextInt(DAMAGE.length)];
        }
        succeeded +=
            fromBytes.onFresh(() -> new ByteArrayInputStream(line)).error() == null ? 1 : 0;
        fromText.on(new String(line, UTF_8));
      }
    }
    assertThat(succeeded).isBetween(QUERIES.size() * rounds / 5, QUERIES.size() * rounds * 4 / 5);
  }

  @Test
  void whatIsSkippedIsStillChecked() {
    Both first = Both.text("jsonLines |> map(x.a)");
    for (String bad :
        List.of(
            "[1,]",
            "01",
            "1.",
            "-",
            "\"\\x\"",
            "tru",
            "{\"k\":1,}",
            "[".repeat(600) + "]".repeat(600),
            "1".repeat(2000))) {
      byte[] lines = ("{\"a\": 1}\n{\"a\": 2, \"z\": " + bad + "}\n").getBytes(UTF_8);
      assertThat(first.onFresh(() -> new ByteArrayInputStream(lines)).error())
          .hasMessageContainingAll(
              bad.length() > 1000 ? "over a limit" : "malformed JSON", "line 2");
    }
  }

  @Test
  void anErrorStillKnowsTheOtherKeys() {
    Both.text("json |> x.tiem")
        .fails("{\"time\": 1}")
        .hasMessageContaining("did you mean \"time\"?");
    Both.text("json |> x.a").gives("{\"a\": \"\ud800\"}", "\ud800");
    Both.text("json |> x.get('\ud800')").gives("{\"?\": 1}", null);
    Both.text("jsonLines |> filter(x.a > 0)")
        .gives("{\"a\": 1, \"b\": 2}", List.of(new java.util.TreeMap<>(Map.of("a", 1, "b", 2))));
  }

  @Test
  void explainNamesTheKeys() {
    assertThat(parse("filter(x.p.mag > 3) |> map(x.id) |> toList").explain())
        .contains("reads only {id=*, p={mag=*}}");
    assertThat(parse("lines |> map(json) |> map(x.time) |> sum").explain()).contains("{time=*}");
  }

  private String object(int depth) {
    return Stream.generate(
            () ->
                space()
                    + '"'
                    + KEYS[random.nextInt(random.nextInt(9) == 0 ? 6 : 3)]
                    + '"'
                    + space()
                    + ":"
                    + value(depth))
        .limit(random.nextInt(6))
        .collect(Collectors.joining(",", "{", space() + "}"));
  }

  private String value(int depth) {
    int kind = depth == 0 ? 0 : random.nextInt(4);
    String value =
        kind < 2
            ? SCALARS[random.nextInt(SCALARS.length)]
            : kind == 2
                ? object(depth - 1)
                : Stream.generate(() -> value(depth - 1))
                    .limit(random.nextInt(3))
                    .collect(Collectors.joining(",", "[", "]"));
    return space() + value + space();
  }

  private String space() {
    return List.of("", "", "", " ", "\t ").get(random.nextInt(5));
  }
}
