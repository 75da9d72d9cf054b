package dev.threadx.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.bench.report.Page;
import dev.threadx.bench.report.Results;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class SuiteTest {
  @TempDir Path out;

  private static ObjectNode fork(String workload, String contenders, String turns) {
    return (ObjectNode)
        new JsonMapper()
            .readTree(
                """
                {"jdkVersion": "17.0.1", "params": {"workload": "%s", "contenders": "%s"},
                 "primaryMetric": {"rawData": [[%s]]}}
                """
                    .formatted(workload, contenders, turns));
  }

  @Test
  void aRunUnderJmhEndsInAPage() throws IOException {
    assertThat(
            new CommandLine(new Suite())
                .execute("--quick", "--out", out.toString(), "sum: records"))
        .isZero();
    assertThat(Files.readString(out.resolve("benchmarks.md")))
        .containsPattern("\\| sum: records \\| [\\d.]+ ns \\| \\d");
    assertThat(out.resolve("benchmarks/ratios.svg")).content().contains("sum: records");
  }

  @Test
  void turnsAreTakenApartAndLossesAreMarked() throws IOException {
    Path folder = Files.createDirectories(out.resolve("benchmarks"));
    Results.save(folder, List.of(fork("sum: maps", "loop;Threadx", "9, 9")));
    Results.save(
        folder,
        List.of(fork("nested path", "lambda", "8192"), fork("nested path", "Threadx", "4096")));
    Results.save(
        folder,
        List.of(fork("sum: maps", "loop;Threadx;Stream", "10, 20, 80, 30, 60, 240, 10, 99, 80")));
    new Page(Results.readAll(folder)).write(out);
    assertThat(out.resolve("benchmarks.md"))
        .content(StandardCharsets.UTF_8)
        .contains("| Pipelines | the loop | worst | 1.25 | **2.00** |")
        .contains("| Pipelines | `Stream` | geometric mean | 0.50 | 0.25 |")
        .contains("| nested path | 1.00 ns | – | 0.50 |");
  }

  @Test
  void aFigureWithNoTargetIsNeverMarked() throws IOException {
    Path folder = Files.createDirectories(out.resolve("benchmarks"));
    Results.save(
        folder,
        List.of(
            fork("TPC-H 1: pricing summary", "loop;Threadx;DuckDB", "10, 20, 5"),
            fork("everyday: top ten", "loop;Threadx;Threadx, restricted", "10, 8, 12")));
    new Page(Results.readAll(folder)).write(out);
    assertThat(out.resolve("benchmarks.md"))
        .content(StandardCharsets.UTF_8)
        .contains("| DuckDB on one thread | geometric mean | – | 4.00 |")
        .contains("| TPC-H over records | the loops | worst | 1.30 | **2.00** |")
        .contains("| trusted text | worst | 1.20 | **1.50** |");
  }

  @Test
  void thePublishedPageIsWhatItsJsonGives() throws IOException {
    Path docs = Path.of("../docs");
    Files.createDirectories(out.resolve("benchmarks"));
    Path readme = Files.copy(Path.of("../README.md"), out.resolve("README.md"));
    Page page = new Page(Results.readAll(docs.resolve("benchmarks")));
    page.write(out);
    page.updateHeadline(readme);
    assertThat(out.resolve("benchmarks.md")).hasSameBinaryContentAs(docs.resolve("benchmarks.md"));
    assertThat(readme).hasSameBinaryContentAs(Path.of("../README.md"));
  }
}
