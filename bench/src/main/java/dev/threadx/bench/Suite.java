package dev.threadx.bench;

import dev.threadx.bench.catalog.Catalog;
import dev.threadx.bench.report.Page;
import dev.threadx.bench.report.Results;
import dev.threadx.bench.work.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tools.jackson.databind.node.ObjectNode;

/** Runs the workloads, keeps JMH's JSON, and writes the page from it. */
@Command(
    name = "bench/run",
    description = "Runs the benchmarks and writes their page.",
    sortOptions = false)
public final class Suite implements Callable<Integer> {
  private static final Path PUBLISHED = Path.of("docs");

  @Parameters(
      arity = "0..*",
      paramLabel = "FILTER",
      description =
          "Runs only the workloads whose names contain one of these. Other results are kept.")
  private List<String> filters = new ArrayList<>();

  @Option(
      names = "--quick",
      description =
          "One short fork for each workload, and no long ones unless a filter names them.")
  private boolean quick;

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "Forks for each workload (default: 3).")
  private @Nullable Integer forks;

  @Option(
      names = "--apart",
      description = "Gives each contender forks of its own, which alternate.")
  private boolean apart;

  @Option(
      names = "--jdk",
      paramLabel = "HOME",
      description = "A JDK to measure; repeat it for more (default: this one).")
  private List<Path> jdks = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "FOLDER",
      description = "Where the page goes (default: docs).")
  private Path out = PUBLISHED;

  @Option(names = "--list", description = "Lists the workloads.")
  private boolean list;

  @Option(
      names = "--report",
      description = "Runs nothing, and writes the page from the JSON that is there.")
  private boolean reportOnly;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Suite())
            .setExecutionExceptionHandler(
                (error, command, parsed) -> {
                  if (!(error instanceof IOException)) {
                    throw error;
                  }
                  command.getErr().println("bench/run: " + error.getMessage());
                  return 1;
                })
            .execute(args));
  }

  @Override
  public Integer call() throws IOException {
    List<Workload> chosen = Catalog.all().stream().filter(this::isChosen).toList();
    if (chosen.isEmpty()) {
      throw new IOException("no workload's name contains " + filters + "; --list shows them");
    }
    if (list) {
      chosen.forEach(workload -> System.out.println(workload.name()));
      return 0;
    }
    Path folder = Files.createDirectories(out.resolve("benchmarks"));
    List<Path> homes = jdks.isEmpty() ? List.of(Path.of(System.getProperty("java.home"))) : jdks;
    for (Path home : homes) {
      if (!Files.isRegularFile(home.resolve("release"))) {
        throw new IOException(home + " is not the home of a JDK");
      }
    }
    if (!reportOnly) {
      measure(chosen, homes, folder);
    }
    Page page = new Page(Results.readAll(folder));
    page.write(out);
    if (out.equals(PUBLISHED)) {
      page.updateHeadline(Path.of("README.md"));
    }
    System.err.println("Wrote " + out.resolve("benchmarks.md"));
    return 0;
  }

  /**
   * Goes through all workloads before it repeats one, so that a busy spell spoils only one fork.
   */
  private void measure(List<Workload> chosen, List<Path> homes, Path folder) throws IOException {
    List<Fork> round =
        chosen.stream().flatMap(workload -> Fork.of(workload, apart).stream()).toList();
    int rounds = forks != null ? forks : quick ? 1 : 3;
    int total = rounds * homes.size() * round.size();
    Path scratch = Files.createDirectories(Path.of("target", "bench"));
    List<List<ObjectNode>> results =
        homes.stream().<List<ObjectNode>>map(home -> new ArrayList<>()).toList();
    long start = System.nanoTime();
    int done = 0;
    for (int i = 0; i < rounds * homes.size(); i++) {
      List<ObjectNode> own = results.get(i % homes.size());
      for (Fork fork : round) {
        own.add(fork.run(homes.get(i % homes.size()), quick, scratch));
        Duration spent = Duration.ofNanos(System.nanoTime() - start);
        System.err.printf(
            Locale.ROOT,
            "[%d/%d, %d:%02d] %s%n",
            ++done,
            total,
            spent.toMinutes(),
            spent.toSecondsPart(),
            Results.summary(own.get(own.size() - 1)));
      }
      // After each round, so that stopping early loses little.
      Results.save(folder, own);
    }
  }

  private boolean isChosen(Workload workload) {
    String name = workload.name().toLowerCase(Locale.ROOT);
    return filters.isEmpty()
        ? !(quick && workload.isLong())
        : filters.stream().anyMatch(part -> name.contains(part.toLowerCase(Locale.ROOT)));
  }
}
