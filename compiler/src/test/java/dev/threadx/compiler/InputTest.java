package dev.threadx.compiler;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The steps lines, json and jsonLines. */
class InputTest {
  @TempDir Path folder;

  private Path file(byte[] content) throws IOException {
    return Files.write(Files.createTempFile(folder, "input", ".txt"), content);
  }

  @Test
  void linesAreTheSameHoweverTheFileWasSaved() throws IOException {
    String wide = "é\ufffd".repeat(40_000);
    List<String> expected = List.of("a", "", wide, "z");
    Both lines = Both.trusted("lines");
    for (String end : List.of("\n", "\r\n", "\r")) {
      for (String text :
          List.of(String.join(end, expected), "\ufeff" + String.join(end, expected) + end)) {
        lines.gives(text, expected).gives(file(text.getBytes(UTF_8)), expected);
        lines.gives(file(text.getBytes(UTF_16LE)).toFile(), expected);
        lines.givesOnFresh(() -> new StringReader(text), expected);
        lines.givesOnFresh(() -> trickle(text.getBytes(UTF_8)), expected);
      }
    }
    lines.gives(file("a\nb".getBytes(UTF_16)), List.of("a", "b"));
    lines.gives(file(new byte[0]), List.of()).gives(file(new byte[] {'\n'}), List.of(""));
  }

  @Test
  void aBadByteIsAnErrorOfItsOwnLine() throws IOException {
    Path latin = file("a\nb\né\n".getBytes(ISO_8859_1));
    Both.trusted("lines |> take(2)").gives(latin, List.of("a", "b"));
    Both.trusted("lines |> count").fails(latin).hasMessageContainingAll("UTF-8", "line 3");
  }

  @Test
  void whatCannotBeReadIsNamed() {
    Both count = Both.trusted("lines |> count");
    count.fails(folder.resolve("absent")).hasMessageContaining("absent: there is no such file");
    count.fails(folder).hasMessageContaining("directory");
    count.fails(5).hasMessageContaining("needs a path");
    Both.trusted("count").fails(folder).hasMessageContaining("lines makes one");
    assertThat(Both.text("lines |> [count, count]").onFresh(() -> new StringReader("a")).error())
        .hasMessageContaining("reader already used");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void filesAreClosedOnEveryWayOut() throws IOException {
    Path log = file("1\n0\n{\n".getBytes(UTF_8));
    for (String text :
        List.of(
            "lines |> count",
            "lines |> first",
            "lines |> take(1)",
            "jsonLines |> count",
            "jsonLines |> map(1 // x) |> sum",
            "jsonLines[0]",
            "'1' in lines",
            "p -> [1] |> zip(lines(p))")) {
      Both.trusted(text).on(log);
      try (Stream<Path> descriptors = Files.list(Path.of("/proc/self/fd"))) {
        assertThat(descriptors.map(InputTest::target)).as(text).doesNotContain(log.toRealPath());
      }
    }
  }

  @Test
  void jsonGivesMapsListsAndTheNarrowestNumbers() {
    Both json = Both.text("json");
    json.gives(
        " [1, 5000000000, 18446744073709551616, 1.0, \"\\u00e9\", true, null, {\"a\": {}}] ",
        Arrays.asList(
            1, 5000000000L, BigInteger.TWO.pow(64), 1.0, "é", true, null, Map.of("a", Map.of())));
    for (String bad : List.of("", "{", "[1,", "{\"a\" 1}", "1 2", "{} x", "nul")) {
      json.fails(bad).hasMessageContaining("malformed JSON");
    }
    json.fails("[1,]").hasMessageContaining("Unexpected character ']', at character 4");
    json.fails(1).hasMessageContaining("needs a string");
  }

  @Test
  void jsonLinesPassesOverBlankLinesButCountsThem() throws IOException {
    String text = "{\"n\": 1}\n\n  \n{\"n\": \"two\"}\n{\"n\":\n3}\n";
    for (Object source : List.of(text, file(text.getBytes(UTF_8)))) {
      Both.trusted("jsonLines |> map(x.n) |> take(2)").gives(source, List.of(1, "two"));
      Both.trusted("jsonLines |> map(x.n) |> sum")
          .fails(source)
          .hasMessageEndingWith("(step 3, sum; line 4)");
      Both.trusted("jsonLines |> count")
          .fails(source)
          .hasMessageContainingAll("malformed JSON", "line 5");
    }
  }

  private static Path target(Path link) {
    try {
      return Files.readSymbolicLink(link);
    } catch (IOException closedMeanwhile) {
      return link;
    }
  }

  /** Gives a few bytes at a time, as a pipe may. */
  private static ByteArrayInputStream trickle(byte[] bytes) {
    return new ByteArrayInputStream(bytes) {
      @Override
      public synchronized int read(byte[] buffer, int offset, int length) {
        return super.read(buffer, offset, Math.min(length, 1 + pos % 3));
      }
    };
  }
}
