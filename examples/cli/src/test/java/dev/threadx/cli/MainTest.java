package dev.threadx.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class MainTest {
  private static final String ROWS = "{\"n\": 1, \"s\": \"é\"}\n\n{\"n\": 2.5, \"s\": null}\n";

  private record Run(int code, String out, String err) {}

  private static Run run(byte[] input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Main.run(args, new ByteArrayInputStream(input), out, err);
    assertThat(err.toString(UTF_8)).doesNotContain("\tat ");
    return new Run(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  private static Run run(String input, String... args) {
    return run(input.getBytes(UTF_8), args);
  }

  @Test
  void foldsAFile() {
    assertThat(run("", "filter(x.status >= 500) |> map(x.time) |> sum", "../tour/requests.jsonl"))
        .isEqualTo(new Run(0, "2934\n", ""));
  }

  @Test
  void printsASequenceOneValueALine() {
    assertThat(run(ROWS, "x").out()).isEqualTo("{\"n\":1,\"s\":\"é\"}\n{\"n\":2.5,\"s\":null}\n");
    assertThat(run(ROWS, "map([x.n, range(2)])", "-").out()).isEqualTo("[1,[0,1]]\n[2.5,[0,1]]\n");
    assertThat(run(ROWS, "filter(false)")).isEqualTo(new Run(0, "", ""));
  }

  @Test
  void printsAnythingElseAsOneValue() {
    assertThat(run(ROWS, "{rows: count}").out()).isEqualTo("{\"rows\":2}\n");
    assertThat(run(ROWS, "first.s").out()).isEqualTo("\"é\"\n");
    assertThat(run(ROWS, "-Math.abs(2 ** 62)").out()).isEqualTo("-4611686018427387904\n");
    assertThat(run(ROWS, "LocalDate.of(2026, 1, 2)").out()).isEqualTo("\"2026-01-02\"\n");
  }

  @Test
  void aBadExpressionIsMarked() {
    assertThat(run(ROWS, "filter(x.n = 1)"))
        .isEqualTo(
            new Run(
                2, "", "filter(x.n = 1)\n           ^ is not an operator; write == to compare\n"));
  }

  @Test
  void aFailureNamesItsLineAndKeepsTheRowsBeforeIt() {
    Run run = run(ROWS, "map([x.n, x.s.length()])");
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out()).isEqualTo("[1,1]\n");
    assertThat(run.err()).contains("^^^ is null", "(step 1, map; line 3)");
  }

  @Test
  void aBadLineIsNamed() {
    Run malformed = run("{\"n\": 1}\n{\"n\": }\n", "count");
    assertThat(malformed.code()).isEqualTo(1);
    assertThat(malformed.err()).contains("malformed JSON", "line 2");
    assertThat(run(ROWS.getBytes(ISO_8859_1), "count").err()).contains("UTF-8", "line 1");
  }

  @Test
  void otherFailuresAreExplained() {
    assertThat(run("", "count", "absent.jsonl").err())
        .contains("absent.jsonl: there is no such file");
    assertThat(run("", "count", ".").err()).contains("is a directory");
    assertThat(run(ROWS, "[count, count]").err()).contains("can be read only once");
    assertThat(run(ROWS, "map(x.s.substring(9))").err()).contains("StringIndexOutOfBounds");
    assertThat(run(ROWS).code()).isEqualTo(2);
    assertThat(run("", "--help").out()).contains("Usage: threadx", "Examples:");
  }

  @Test
  void followsEndlessInputUntilThePipeCloses() {
    List<String> written = new ArrayList<>();
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            throw new UnsupportedOperationException();
          }

          @Override
          public int read(byte[] buffer, int offset, int length) {
            buffer[offset] = '7';
            buffer[offset + 1] = '\n';
            return 2;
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
            if (written.size() == 2) {
              throw new IOException("Broken pipe");
            }
            if (length > 0) {
              written.add(new String(buffer, offset, length, UTF_8));
            }
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    assertThat(Main.run(new String[] {"map(x * 2)"}, endless, head, err)).isZero();
    assertThat(written).containsExactly("14\n", "14\n");
    assertThat(err.size()).isZero();
  }
}
