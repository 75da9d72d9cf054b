package dev.threadx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WritingTest {
  private static final String ROWS = "[{n: 1, s: 'a,\"b'}, {n: -2.5, t: [date(0)], s: null}]";

  @TempDir Path folder;

  private static String as(String format, String expression, String... flags) {
    Run run =
        Run.of(
            "",
            Stream.concat(Stream.of(flags), Stream.of("-n", "-t", format, expression))
                .toArray(String[]::new));
    assertThat(run.err()).isEmpty();
    return run.out();
  }

  @Test
  void eachFormatHasItsLayout() {
    assertThat(as("csv", ROWS))
        .isEqualTo("n,s,t\n1,\"a,\"\"b\",\n-2.5,,\"[\"\"1970-01-01\"\"]\"\n");
    assertThat(as("tsv", "[[1, 'a'], [2, date(0)]]")).isEqualTo("1\ta\n2\t1970-01-01\n");
    assertThat(as("json", "[{a: []}, 1]") + as("json", "[]"))
        .isEqualTo("[\n  {\n    \"a\": []\n  },\n  1\n]\n[]\n");
    assertThat(as("raw", "['a\"', null, [1]]")).isEqualTo("a\"\nnull\n[1]\n");
    assertThat(as("yaml", "[{a: '007', b: 'no', c: 1.5, d: null, e: toDecimal('0.10')}, 'x']"))
        .isEqualTo("- a: '007'\n  b: 'no'\n  c: 1.5\n  d: null\n  e: 0.10\n- x\n");
    assertThat(as("table", "{'日本': {n: 100, s: 'a\\n\\u001b'}, b: {n: 2}}"))
        .isEqualTo("key   n    s\n----  ---  -------\n日本  100  a\\n\\x1b\nb       2\n");
  }

  @Test
  void aFormulaStaysText() {
    String cells = "{'=h': '=1+1', b: ' @a', c: '-3', d: -3, e: '-3+a'}";
    assertThat(as("csv", cells)).isEqualTo("'=h,b,c,d,e\n'=1+1,' @a,-3,-3,'-3+a\n");
    assertThat(as("csv", cells, "--allow-formulas")).startsWith("=h,b,c,d,e\n=1+1,");
  }

  @Test
  void aLateColumnIsNotLost() {
    String rows = "range(1001) |> map(x < 1000 ? {a: x} : {b: x})";
    Run.of("", "-n", "-t", "csv", rows).fails(1, "row 1001 has the key b", "--column");
    assertThat(as("csv", rows, "--column", "a", "--column", "b")).endsWith("999,\n,1000\n");
  }

  @Test
  void aFileIsReplacedOnlyOnSuccess() throws IOException {
    Path file = Files.writeString(folder.resolve("a.csv"), "n\n1\n0\n");
    Run.of("", "-o", file.toString(), "map({n: 1 // x.n})", file.toString()).fails(1, "line 3");
    assertThat(file).hasContent("n\n1\n0\n");
    assertThat(Run.of("", "-o", file.toString(), "map({n: x.n + 1})", file.toString()).rows())
        .isEmpty();
    assertThat(file).hasContent("n\n2\n1\n");
    assertThat(folder.toFile().list()).containsExactly("a.csv");
    String zipped = folder.resolve("b.yml.gz").toString();
    assertThat(Run.of("", "-n", "-o", zipped, "[1, '2']").rows() + Run.of("", "x", zipped).rows())
        .isEqualTo("1 '2'");
    Run.of("", "-n", "-o", folder + "/none/a", "1").fails(1, "no such folder");
  }

  @Test
  void nothingIsLostOrChangedInWriting() {
    for (String format : List.of("jsonl", "json", "csv", "table")) {
      Run.of("", "-n", "-t", format, "[200, '200'] |> countBy(x)").fails(1, "200");
    }
    assertThat(as("csv", "[{n: null}, {n: 12345678.9}, {n: 1e7}, {n: 1e30}]"))
        .isEqualTo("n\n\"\"\n12345678.9\n10000000.0\n1.0E+30\n");
    assertThat(as("yaml", "12345678.9") + as("raw", "1", "-o", "-")).isEqualTo("12345678.9\n1\n");
    Run.of("", "-n", "-t", "csv", "[[1], {a: 1}]").fails(1, "row 1 is no map");
    Run.of("", "-n", "-o", folder.resolve("a.toml").toString(), "1").fails(2, "--to");
  }
}
