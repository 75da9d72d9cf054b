package dev.threadx.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.bench.everyday.Everyday;
import dev.threadx.bench.work.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EverydayTest {
  /** A name that is no property, parameter, key or string. */
  private static final Pattern NAME = Pattern.compile("(?<![\\w.$'\"])[a-z]\\w+\\b(?![:'\"])");

  private static Set<String> namesIn(Stream<String> texts) {
    return texts
        .flatMap(text -> NAME.matcher(text).results())
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }

  @Test
  void everyStageAndFoldOfTheLibraryIsUsed() throws IOException {
    String page = Files.readString(Path.of("../docs/library.md"));
    Set<String> documented =
        namesIn(
            page.substring(page.indexOf("## Stages"), page.indexOf("## Records"))
                .lines()
                .filter(line -> line.startsWith("| `"))
                .map(line -> line.split("`", -1)[1]));
    assertThat(documented).contains("map", "join", "sum", "countBy");
    assertThat(namesIn(Everyday.all().stream().map(Workload::text))).containsAll(documented);
  }
}
