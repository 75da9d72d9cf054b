package dev.threadx.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What an expression only passes along is written as it was read. */
class PassingTest {
  private static final String CSV =
      "id,price,ok,n\n1,19.90,TRUE,NA\n2,3.10,false,-0\n3,1e-3,True,\" 7\"\n";
  private static final String YAML =
      """
      mode: 0644
      ver: 1.10
      flag: yes
      quoted: 'yes'
      on: True
      none: ~
      empty:
      mask: 0x1F
      200: OK
      Name: !Sub "${Env}-x"
      Ref: !Ref Bucket
      Zones: !GetAZs ''
      Size: !If
      - Large
      - !Ref Big
      - 1.50
      Script: !Sub |
        echo ${Env}
      """;

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static String out(String input, String... args) {
    Run run = Run.of(input, args);
    assertThat(run.code()).as(run.err()).isZero();
    return run.out();
  }

  /** Over 64 KiB the expression is compiled, and over 4 MiB the file is read ahead. */
  @Test
  void cellsStayAsTheyWereAndStillCompute() throws IOException {
    String rows = CSV.substring(CSV.indexOf('\n') + 1);
    for (int copies : new int[] {0, 90_000}) {
      String text = CSV + rows.repeat(copies);
      String file = file("a.csv", text);
      assertThat(
              out(
                      "",
                      "--null",
                      "NA",
                      "-t",
                      "csv",
                      "filter(x.price > 0 && x.ok != null) |> map(merge(x, {id: x.id}))",
                      file)
                  .equals(text))
          .isTrue();
      assertThat(
              out(
                  "",
                  "--null",
                  "NA",
                  "[countIf(x.ok), map(x.n ?? 1) |> sum, map(x.price) |> max]",
                  file))
          .isEqualTo(2 * (copies + 1) + "\n" + 8 * (copies + 1) + "\n19.9\n");
    }
    assertThat(out(CSV, "-t", "csv", "sortBy(x.price) |> map(pick('price'))"))
        .isEqualTo("price\n1e-3\n3.10\n19.90\n");
    assertThat(out(CSV, "--null", "NA", "first"))
        .isEqualTo("{\"id\":1,\"price\":19.90,\"ok\":true,\"n\":null}\n");
    assertThat(
            out(
                CSV,
                "-t",
                "raw",
                "--table",
                "t=" + file("t.json", "[{\"id\": 2, \"w\": 5.0e0}]"),
                "join($t, x.id, x.id) |> flatMap([x[0].price, x[1].w])"))
        .isEqualTo("3.10\n5.0e0\n");
    assertThat(out("a;b\n1.000,5;1.234\n", "x")).isEqualTo("{\"a\":1000.5,\"b\":1234}\n");
  }

  @Test
  void soDoTheNumbersOfJson() throws IOException {
    String row = "{\"a\":[1.10,1e-999,1e999,0.1234567890123456789012,100000000.0,-0,1E+2]}\n";
    assertThat(out(row, "x")).isEqualTo(row);
    assertThat(out(row, "--skip-bad", "x")).isEqualTo(row);
    assertThat(out("", "x", file("a.json", row))).isEqualTo(row);
    assertThat(out(row, "-t", "json", "x").replaceAll("\\s", ""))
        .isEqualTo("[" + row.strip() + "]");
    assertThat(out(row, "-t", "yaml", "first.a[:2]")).isEqualTo("- 1.10\n- 1e-999\n");
  }

  @Test
  void javaCodeGetsPlainNumbers() {
    String row = "{\"a\": 1.10, \"l\": [2.50, 1.10], \"s\": \"ab\"}\n";
    assertThat(out(row, "first |> [x.l.contains(1.1), Collections.max(x.l), x.l.indexOf(x.a)]"))
        .isEqualTo("true\n2.5\n1\n");
    assertThat(
            out(
                row,
                "-s",
                "q=b",
                "filter(x.s.contains($q) && Math.abs(x.a) > 1) |> map([x.a, x.a.isNaN()])"))
        .isEqualTo("[1.10,false]\n");
  }

  @Test
  void yamlKeepsItsSpellingsAndItsTags() throws IOException {
    String file = file("a.yaml", YAML);
    assertThat(out("", "-t", "yaml", "x", file)).isEqualTo(YAML);
    assertThat(out("", "-t", "yaml", "setPath('Size[2]', 2) |> setPath('Ref', 'b')", file))
        .isEqualTo(YAML.replace("- 1.50", "- 2").replace("!Ref Bucket", "b"));
    Run query =
        Run.of(
            "",
            "[x.Name.length(), x.Size[1], x.ver * 2, x.mask + 1, x.flag, x.none ?? 0, x[200]]",
            file);
    assertThat(query.rows()).isEqualTo("8 'Big' 2.2 32 'yes' 0 'OK'");
    assertThat(query.err()).containsOnlyOnce("!Sub");
    assertThat(out("", "-t", "yaml", "{a: x.Ref, b: 'Bucket', c: '', d: x.Size[:1]}", file))
        .startsWith("a: !Ref Bucket\nb: Bucket\nc: ''\n");
  }

  @Test
  void theRarerKindsOfYamlAreReadOrRefusedWithACause() {
    Map.of(
            "? [a, b]\n: c", "{'[a, b]':'c'}",
            "a: !!binary aGk=", "{'a':'aGk='}",
            "a: !!set {b, c}", "{'a':['b','c']}",
            "a: !!omap [b: 1]", "{'a':[{'b':1}]}",
            "%TAG !e! tag:example.com,2000:\n---\na: !e!x 1", "{'a':'1'}",
            "a: !!str 1.10", "{'a':'1.10'}",
            "a: ! 12", "{'a':'12'}")
        .forEach(
            (text, rows) ->
                assertThat(Run.of(text, "-f", "yaml", "x").rows()).as(text).isEqualTo(rows));
    Run.of("a: &a [*a]", "-f", "yaml", "x").fails(1, "line 1", "inside its own anchor");
    Run.of("a: !!int x", "-f", "yaml", "x").fails(1, "malformed YAML");
  }

  @Test
  void exactReadsFractionsAsDecimals() throws IOException {
    for (String file :
        List.of(
            file("a.csv", "a,b\n0.10,0.20"),
            file("a.jsonl", "{\"a\":0.10,\"b\":0.20}"),
            file("a.json", "[{\"a\":0.10,\"b\":0.20}]"),
            file("a.yaml", "- {a: 0.10, b: 0.20}"))) {
      assertThat(out("", "--exact", "map(x.a + x.b)", file)).as(file).isEqualTo("0.30\n");
      assertThat(out("", "map(x.a + x.b)", file)).as(file).isEqualTo("0.30000000000000004\n");
    }
    assertThat(out("", "--exact", "x.a + x.b", file("a.toml", "a = 0.10\nb = 0.20")))
        .isEqualTo("0.30\n");
    assertThat(out("", "--exact", "-n", "-p", "b=0.20", "0.10 + $b")).isEqualTo("0.30\n");
  }

  @Test
  void theKindsOfCsvThatParsersGetWrong() {
    Map.of(
            "a,b,c\n1,\"\",\"\"\n2,3,4", "{'a':1,'b':null,'c':null} {'a':2,'b':3,'c':4}",
            "a,b\n1,\"ha \"\"ha\"\" ha\"\n3,4", "{'a':1,'b':'ha \\'ha\\' ha'} {'a':3,'b':4}",
            "key,val\n1,\"{\"\"t\"\": [102.0, 0.5]}\"", "{'key':1,'val':'{\\'t\\': [102.0, 0.5]}'}",
            "a,b\r\n\"Once \r\nupon\",5\r\n", "{'a':'Once \\nupon','b':5}",
            "phone,place\n2095257564,37°36'37.8\"N 121°2'17.9\"W",
                "{'phone':2095257564,'place':'37°36'37.8\\'N 121°2'17.9\\'W'}",
            "a,b\n1,ʤ", "{'a':1,'b':'ʤ'}")
        .forEach(
            (text, rows) ->
                assertThat(Run.of(text, "-f", "csv", "x").rows()).as(text).isEqualTo(rows));
  }
}
