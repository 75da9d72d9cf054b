package dev.threadx.cli;

import static dev.threadx.Threadx.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoresTest {
  @Test
  void onlyAFoldThatMergesExactlyAndCallsNothingIsSharedOut() {
    assertThat(
            Stream.of(
                "map(x.n) |> sum",
                "filter(x.n > 1)",
                "take(9) |> count",
                "sort |> take(3)",
                "map(System.nanoTime()) |> max",
                "countIf(x.tags.add(1))",
                "countIf(x.at < now)",
                "countIf(x.f(1))",
                "countIf(x['f'](1))"))
        .noneMatch(text -> Cores.suit(parse(text, Options.trusted())));
    assertThat(Cores.suit(parse("filter(x.s.contains('a')) |> map(sum(x.ns)) |> max |> -x")))
        .isEqualTo(Runtime.getRuntime().availableProcessors() > 1);
  }

  @Test
  void answersAndErrorsAreThoseOfOneThread(@TempDir Path folder) throws IOException {
    String rows = ("1,\"" + "two\n2,lines ".repeat(9) + "\"\n").repeat(40_000);
    String file =
        Files.writeString(folder.resolve("a.csv"), "n,note\n" + rows + "0,last\n").toString();

    assertThat(Run.of("", "filter(x.n > 0) |> count", file).rows()).isEqualTo("40000");
    Run failed = Run.of("", "map(1 // x.n) |> max", file);
    failed.fails(1, "step 1, map; line 400002");
    assertThat(failed.err()).startsWith("map(1 // x.n) |> max\n");
  }
}
