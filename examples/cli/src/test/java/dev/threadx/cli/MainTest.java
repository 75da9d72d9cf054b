package dev.threadx.cli;

import static dev.threadx.Steps.count;
import static dev.threadx.Threadx.xf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class MainTest {
  private static final String ROWS = "{\"n\": 1, \"s\": \"é\"}\n\n{\"n\": 2.5, \"s\": null}\n";
  private static final String LOG = "../tour/requests.jsonl";

  @TempDir Path folder;

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void foldsAFile() {
    assertThat(Run.of("", "filter(x.status >= 500) |> map(x.time) |> sum", LOG))
        .isEqualTo(new Run(0, "2934\n", ""));
    assertThat(Run.of("", "-P", "map(x.time) |> [sum, count > 0]", LOG, LOG).rows())
        .isEqualTo("6574 true");
  }

  @Test
  void aSequenceIsALineEachAndAnythingElseOneValue() {
    assertThat(Run.of(ROWS, "map([x.n, range(2)])", "-").rows()).isEqualTo("[1,[0,1]] [2.5,[0,1]]");
    assertThat(Run.of(ROWS, "filter(false)")).isEqualTo(new Run(0, "", ""));
    assertThat(Run.of(ROWS, "{rows: count}").rows()).isEqualTo("{'rows':2}");
    assertThat(Run.of("", "-n", "-Math.abs(2 ** 62) // 1").rows())
        .isEqualTo("-4611686018427387904");
    assertThat(Run.of("", "-n", "LocalDate.parse('2026-01-02')").rows()).isEqualTo("'2026-01-02'");
  }

  @Test
  void aBadExpressionIsMarked() {
    assertThat(Run.of(ROWS, "filter(x.n = 1)"))
        .isEqualTo(
            new Run(
                2, "", "filter(x.n = 1)\n           ^ is not an operator; write == to compare\n"));
  }

  @Test
  void aFailureNamesItsFileAndLineAndKeepsTheRowsBeforeIt() throws IOException {
    Run run = Run.of(ROWS, "map([x.n, x.s.length()])");
    run.fails(1, "^^^ is null", "(step 1, map; line 3 of standard input)");
    assertThat(run.out()).isEqualTo("[1,1]\n");
    Run.of("", "map(x.time)", LOG, file("b (2).jsonl", "\n{}"))
        .fails(1, "line 2 of " + folder.resolve("b (2).jsonl"));
    Run.of("", "map(1 // x.n)", file("c.csv", "s,n\n\"a\nb\",1\nc,0"))
        .fails(1, "line 4 of", "c.csv");
  }

  @Test
  void badRowsEndTheRunOrAreCounted() throws IOException {
    for (String name :
        List.of(
            file("a.jsonl", "{\"n\": 1}\n{\"n\": }\n{\n{\"n\": 2}"),
            file("a.csv", "n,s\n1\n1,a\n1,2,3\n2,b\n"))) {
      Run.of("", "count", name).fails(1, "line 2 of " + name);
      Run skipping = Run.of("", "--skip-bad", "[count, map(x.n) |> sum]", name);
      assertThat(skipping.rows()).isEqualTo("2 3");
      assertThat(skipping.err()).contains("skipped 2 bad rows", "line 2 of");
    }
  }

  @Test
  void otherFailuresAreExplained() {
    Run.of("", "count", "absent.jsonl").fails(1, "absent.jsonl: there is no such file");
    Run.of("", "count", ".").fails(1, "is a directory");
    Run.of(ROWS, "[count, count]").fails(1, "can be read only once");
    Run.of(ROWS, "map(x.s.substring(9))").fails(1, "StringIndexOutOfBounds");
    Run.of(ROWS, "0.0 / 0").fails(1, "cannot write the result: found NaN");
    Run.of(ROWS).fails(2, "an expression is needed");
    Run.of(ROWS, "--skipbad", "x").fails(2, "--skipbad is no flag");
    Run.of(ROWS, "--to", "xml", "x").fails(2, "xml");
    Run.of(ROWS, "$min").fails(2, "--param min=");
  }

  @Test
  void itDescribesItself() throws IOException {
    assertThat(Run.of("", "--version").out()).startsWith("threadx ");
    assertThat(Run.of("", "--completion").out()).contains("complete -F", "--skip-bad", "table");
    assertThat(Run.of("", "--explain", "map(x + 1) |> sum").out()).contains("fused into one loop");
    String help = Run.of("", "--help").out();
    List<String> flags =
        Pattern.compile("--[a-z-]+").matcher(help).results().map(MatchResult::group).toList();
    assertThat(Files.readString(Path.of("../../docs/command.md"))).contains(flags);
  }

  @Test
  void theExamplesOfTheHelpAndThePageRun() throws IOException {
    String page = Files.readString(Path.of("../../docs/command.md"));
    String config = file("config.toml", page.split("```toml\n", -1)[1].split("```", -1)[0]);
    List<String> examples =
        (Run.of("", "--help").out() + page)
            .lines()
            .filter(line -> line.matches("(  |\\$ )(cat .*)?threadx .*"))
            .toList();
    assertThat(examples).hasSizeGreaterThan(6);
    for (String example : examples) {
      Stream<String> args =
          Pattern.compile("'([^']*)'|\\S+")
              .matcher(example.substring(example.indexOf("threadx ") + 8))
              .results()
              .map(
                  word ->
                      word.group(1) != null
                          ? word.group(1)
                          : word.group()
                              .replace("requests.jsonl", LOG)
                              .replace("routes.yaml", "../tour/routes.yaml")
                              .replace("slow.csv", folder + "/slow.csv"));
      Run run =
          Run.of(
              Files.readAllBytes(Path.of(LOG)),
              Stream.concat(Stream.of("--config", config), args).toArray(String[]::new));
      assertThat(run.code()).as(example + run.err()).isZero();
      assertThat(example.startsWith("$") ? page : example + "\n" + run.out())
          .contains(example + "\n" + run.out());
    }
  }

  @Test
  void parametersStayValues() throws IOException {
    assertThat(
            Run.of(
                    "",
                    "-n",
                    "-p",
                    "a=[1]",
                    "-p",
                    "b=00123",
                    "-s",
                    "c=1",
                    "-p",
                    "d=x) |> (y",
                    "-e",
                    file("e.tx", "\uFEFF[$a,\r\n $b, $c, $d]"))
                .rows())
        .isEqualTo("[1] '00123' '1' 'x) |> (y'");
  }

  @Test
  void aConfigSetsDefaultsAndNamesPipelines() throws IOException {
    String config =
        file(
            "c.toml",
            "version = 1\n[defaults]\nto = 'csv'\nskip-bad = true\n[params]\nmin = 2\n[pipelines]\nbig = 'filter(x.n > $min)'\nsizes = 'big |> map(pick(\"n\"))'");
    assertThat(Run.of(ROWS + "{", "--config", config, "sizes").rows()).isEqualTo("n 2.5");
    assertThat(
            Run.of(ROWS, "--config", config, "-t", "jsonl", "-p", "min=0", "big |> count").rows())
        .isEqualTo("2");
    Run.of(ROWS + "{", "--config", config, "--skip-bad=false", "count").fails(1, "line 4");
    Map.of(
            "version = 2",
            "version 2",
            "[default]",
            "[defaults]",
            "[defaults]\ntoo = 1",
            "default for too",
            "[pipelines]\na = 'x +'",
            "pipeline a in",
            "a = ",
            "line 1 of")
        .forEach(
            (text, message) ->
                assertThatCode(
                        () ->
                            Run.of("", "--config", file("c.toml", text), "-n", "1")
                                .fails(2, message))
                    .doesNotThrowAnyException());
  }

  @Test
  void aJarBringsFunctions() throws IOException {
    String source =
        file("Own.java", "public class Own { public static int twice(int n) { return 2 * n; } }");
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source))
        .isZero();
    String jar = folder.resolve("own.jar").toString();
    assertThat(
            java.util.spi.ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(System.out, System.err, "cf", jar, "-C", folder.toString(), "Own.class"))
        .isZero();
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try {
      assertThat(
              Run.of("", "-n", "--jar", jar, "range(3) |> map(twice) |> map(Own.twice(x))").rows())
          .isEqualTo("0 4 8");
      Run.of("", "-n", "--jar", jar, "--functions", "Other", "1").fails(2, "Other");
      Run.of("", "-n", "--jar", source, "1").fails(2, "no jar");
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }

  @Test
  void rowsOfALiveSourceComeAtOnceUntilThePipeCloses() {
    for (String format : List.of("jsonl", "csv")) {
      Semaphore written = new Semaphore(1);
      List<String> seen = new CopyOnWriteArrayList<>();
      InputStream live =
          new InputStream() {
            private InputStream line = nullInputStream();

            @Override
            public int read() throws IOException {
              if (line.available() == 0) {
                written.acquireUninterruptibly();
                line = new ByteArrayInputStream("{\"n\": 7}\n".getBytes(UTF_8));
              }
              return line.read();
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
              buffer[offset] = (byte) read();
              return 1 + Math.max(line.read(buffer, offset + 1, length - 1), 0);
            }
          };
      OutputStream head =
          new OutputStream() {
            @Override
            public void write(int b) {
              throw new UnsupportedOperationException();
            }

            @Override
            public void write(byte[] buffer, int offset, int length) throws IOException {
              written.release(seen.size() == 2 ? 1_000_000 : 1);
              if (seen.size() == 2) {
                throw new IOException("Broken pipe");
              }
              seen.add(new String(buffer, offset, length, UTF_8));
            }
          };
      StringWriter err = new StringWriter();
      assertThat(
              Main.run(
                  List.of("-t", format, "map(x.n * 2)"),
                  new Main.Shell(live, head, new PrintWriter(err, true), Map.of(), true)))
          .isZero();
      assertThat(seen).containsExactly("14\n", "14\n");
      assertThat(err.toString()).isEmpty();
    }
  }

  @Test
  void progressShowsOnlyOnATerminal() {
    for (boolean terminal : new boolean[] {true, false}) {
      dev.threadx.cli.in.Meter meter = new dev.threadx.cli.in.Meter();
      assertThat(
              xf(
                  new dev.threadx.cli.in.Inputs(
                          List.of(LOG),
                          InputStream.nullInputStream(),
                          new dev.threadx.cli.in.Reading(),
                          meter)
                      .value(),
                  count()))
          .isPositive();
      StringWriter err = new StringWriter();
      Ticker ticker = new Ticker(meter, new PrintWriter(err), terminal);
      IntStream.range(0, 10).forEach(unused -> ticker.tick());
      ticker.stop();
      assertThat(err.toString())
          .isEqualTo(terminal ? "\r\u001b[Kthreadx: 100% of 0 MiB\r\u001b[K" : "");
    }
  }
}
