package dev.threadx.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files as people save them. */
class ReadingTest {
  private static final String CLEAN = "id,name,price\n00123,Zoë,1.5\n45678,\"a, \"\"b\"\"\nc\",\n";
  private static final String ROWS =
      "{'id':'00123','name':'Zoë','price':1.5} {'id':'45678','name':'a, \\'b\\'\\nc','price':null}";

  @TempDir Path folder;

  private Run read(String name, byte[] bytes, String... flags) throws IOException {
    String file = Files.write(folder.resolve(name), bytes).toString();
    return Run.of("", Stream.concat(Stream.of(flags), Stream.of("x", file)).toArray(String[]::new));
  }

  private Run read(String name, String text, String... flags) throws IOException {
    return read(name, text.getBytes(UTF_8), flags);
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void everyFormOfATableGivesTheSameRows() throws IOException {
    String semicolons = "id;name;price\n00123;Zoë;1,5\n45678;\"a, \"\"b\"\"\nc\";\n";
    List<byte[]> forms = new ArrayList<>(List.of(gzip(CLEAN)));
    for (String text :
        List.of(
            CLEAN,
            "\uFEFF" + CLEAN,
            CLEAN.replace("\n", "\r\n"),
            CLEAN.strip(),
            "\n" + CLEAN.replace("1.5\n", "1.5\n\n,,\n"),
            "Sales\n\n" + CLEAN,
            "Sales,,\n" + CLEAN,
            "Sales, in May\n" + CLEAN,
            semicolons,
            "sep=;\n" + semicolons,
            semicolons.replace(';', '\t'),
            CLEAN.replace("id,name,price", " id , name,price\u00a0"))) {
      forms.add(text.getBytes(UTF_8));
    }
    for (String charset :
        List.of(
            "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252")) {
      forms.add(CLEAN.getBytes(Charset.forName(charset)));
    }
    for (byte[] form : forms) {
      assertThat(read("a.csv", form).rows()).isEqualTo(ROWS);
      assertThat(Run.of(form, "x").rows()).isEqualTo(ROWS);
    }
  }

  @Test
  void whatOnlyLooksLikeANumberStaysText() throws IOException {
    assertThat(
            read(
                    "a.csv",
                    "007,1234567890123456789,+4712,12E3,1-2,\"1,234\",1.2.3,-,-5,5000000000,1e-05,.5,TRUE,0.12345678901234567891,\"1\u00a0234.5\"",
                    "--header-line",
                    "0")
                .rows())
        .isEqualTo(
            "['007','1234567890123456789','+4712','12E3','1-2','1,234','1.2.3','-',-5,5000000000,1e-05,0.5,true,0.12345678901234567891,1234.5]");
    assertThat(read("a.csv", "v,n\n1.10,1.10", "--text-column", "v").rows())
        .isEqualTo("{'v':'1.10','n':1.10}");
    assertThat(read("a.yaml", "a: &k {zip: 00123, no: no}\nb: {<<: *k}").rows())
        .isEqualTo("{'a':{'zip':'00123','no':'no'},'b':{'zip':'00123','no':'no'}}");
  }

  @Test
  void whatIsAmbiguousNamesItsFlag() throws IOException {
    read("a.csv", "a;b\nx;1.234").fails(1, "line 2", "1.234", "--decimal");
    assertThat(read("a.csv", "a;b\n1,234;1.234", "--decimal", "comma").rows())
        .isEqualTo("{'a':1.234,'b':1234}");
    assertThat(read("a.csv", "a;b\n1.000,5;1.234").rows()).isEqualTo("{'a':1000.5,'b':1234}");
    read("a.csv", "a,b;c\n1,2;3").fails(1, "--delimiter");
    read("a.csv", "price\n1,5\n2,5").fails(1, "line 2", "--delimiter");
    read("a.csv", "a,b\n\"x\" y,1").fails(1, "line 2", "--no-quotes");
    read("a.json", "[1]\n[2]").fails(1, "line 2", "--from jsonl");
    byte[] russian = "имя,город\nИван,Москва\n".getBytes(Charset.forName("windows-1251"));
    read("a.csv", russian).fails(1, "--encoding");
    assertThat(read("a.csv", russian, "--encoding", "windows-1251").rows())
        .isEqualTo("{'имя':'Иван','город':'Москва'}");
    assertThat(read("a.tsv", "a,b\n\"1,200\",\"1,234.5\"").rows())
        .isEqualTo("{'a':1200,'b':1234.5}");
    assertThat(read("a.csv", "a,b\n\"1,200\",1\nTotal,1").err()).contains("--decimal", "totals");
    byte[] stray = "?\nMüller Lümö\n".getBytes(UTF_8);
    stray[0] = (byte) 0xEB;
    read("a.txt", stray).fails(1, "not valid text", "line 1");
    assertThat(read("a.csv", "a,a\n1,2").err()).contains("a_2");
  }

  @Test
  void aCodePageIsNoticedLateInAFile() {
    Run run =
        Run.of(
            ("{\"s\": \"a\"}\n".repeat(20_000) + "{\"s\": \"é\"}")
                .getBytes(StandardCharsets.ISO_8859_1),
            "last.s");
    assertThat(run.rows()).isEqualTo("'é'");
    assertThat(run.err()).contains("windows-1252", "--encoding");
  }

  @Test
  void theContentTellsTheFormat() {
    Map.of(
            "[1, 2]",
            "1 2",
            "[1]\n[2]",
            "[1] [2]",
            "[\n{\"a\": 1}\n]",
            "{'a':1}",
            "{\n\"a\": 1\n}\n{\"a\": 2}",
            "{'a':1} {'a':2}",
            "1\n2.5",
            "1 2.5",
            "- a: 1\n- a: 2",
            "{'a':1} {'a':2}",
            "# c\n[t]\nd = 2024-01-02",
            "{'t':{'d':'2024-01-02'}}",
            "[2024-01-02] up\n007",
            "'[2024-01-02] up' '007'",
            "a: 1\n---\na: 2",
            "{'a':1} {'a':2}",
            "",
            "")
        .forEach((text, rows) -> assertThat(Run.of(text, "x").rows()).as(text).isEqualTo(rows));
    assertThat(Run.of("{\n\"a\": [1]}", "x.a[0]").rows()).isEqualTo("1");
    assertThat(Run.of("a\r\nb", "-f", "text", "x").rows()).isEqualTo("'a\\nb'");
    Run.of("{\"a\": 1}", "x.a").fails(1, "read as jsonl; --from");
  }

  @Test
  void filesOfSeveralFormatsAreOneSequence() throws IOException {
    String json = Files.writeString(folder.resolve("a.json"), "[{\"n\": 1}]").toString();
    String zipped = Files.write(folder.resolve("b.csv.gz"), gzip("n\n2")).toString();
    String toml = Files.writeString(folder.resolve("c.toml"), "n = 3").toString();
    assertThat(Run.of("{\"n\": 4}", "map(x.n)", json, zipped, toml, "-").rows())
        .isEqualTo("1 2 3 4");
    assertThat(Run.of("", "[count, count]", json, zipped).rows()).isEqualTo("2 2");
  }

  @Test
  void malformedDocumentsNameTheirLine() throws IOException {
    read("a.json", "[1,\n2,]").fails(1, "line 2 of", "malformed JSON");
    read("a.json", "[1,\n2").fails(1, "line 2 of");
    read("a.yaml", "a: 1\na: 2").fails(1, "line 2 of", "duplicate");
    read("a.toml", "a = 1\nb = ?").fails(1, "line 2 of", "malformed TOML");
    read("a.jsonl.gz", Arrays.copyOf(gzip("1\n2\n"), 14)).fails(1, "ends too soon");
  }

  @Test
  void eachColumnShowsItsOwnKind() throws IOException {
    assertThat(read("a.csv", "host;ids;load\n192.168.100.200;1,2;1,5\n10.0.0.1;3,4,5;2").rows())
        .isEqualTo(
            "{'host':'192.168.100.200','ids':'1,2','load':1.5} {'host':'10.0.0.1','ids':'3,4,5','load':2}");
    assertThat(read("a.tsv", "a\tb\n1,2\t1.250").err()).contains("decimal comma", "--decimal");
    assertThat(read("a.csv", "n\n1\n\n\"\"\n").rows()).isEqualTo("{'n':1} {'n':null}");
  }

  @Test
  void aTitleIsPassedOverOnlyForASureHeader() throws IOException {
    for (String title : List.of("Report\n", "# made, today\n", "Report,\nFrom,2024\n\n")) {
      assertThat(read("a.csv", title + "name,n\na,1").rows()).isEqualTo("{'name':'a','n':1}");
    }
    read("a.csv", "name,street\nAl,High St,Leeds\nBo,Low St,York").fails(1, "line 2", "3 cells");
    read("a.csv", "a,b\n1,2", "--header-line", "9").fails(1, "no line 9");
  }

  @Test
  void logsAreLinesAndCutJsonLinesAreJsonLines() {
    for (String log :
        List.of("2024-01-01 10:00:00,123 a\n2024-01-01 10:00:01,456 b", "INFO: up\nWARN: low")) {
      assertThat(Run.of(log, "count").rows()).isEqualTo("2");
    }
    Run cut = Run.of("n\": 1}\n{\"n\": 2}\n{\"n\": 3}\n", "count");
    cut.fails(1, "threadx: line 1 of standard input: malformed JSON", "--skip-bad");
    assertThat(cut.err()).doesNotContain("step 1");
    Run.of("1", "count", "-", "-").fails(2, "only once");
  }
}
