package dev.threadx.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;

/** What one run of the command gave. */
record Run(int code, String out, String err) {
  static Run of(byte[] input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            List.of(args),
            new Main.Shell(
                new ByteArrayInputStream(input), out, new PrintWriter(err, true), Map.of(), false));
    assertThat(err.toString()).doesNotContain("\tat ");
    return new Run(code, out.toString(UTF_8), err.toString());
  }

  static Run of(String input, String... args) {
    return of(input.getBytes(UTF_8), args);
  }

  /** The lines, with single quotes for double ones and spaces between them. */
  String rows() {
    assertThat(code).as(err).isZero();
    return out.strip().replace('"', '\'').replace('\n', ' ');
  }

  void fails(int expected, String... mentions) {
    assertThat(err).contains(mentions);
    assertThat(code).isEqualTo(expected);
  }
}
