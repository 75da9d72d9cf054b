package dev.threadx.bench.report;

import static dev.threadx.bench.work.Workload.THREADX;

import dev.threadx.bench.catalog.Catalog;
import dev.threadx.bench.work.Peer;
import dev.threadx.bench.work.Workload;
import dev.threadx.bench.work.Workload.Group;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Fills the page's template with tables and a chart. */
public final class Page {
  private static final Group[] FILTERS = {
    Group.RANDOM_FILTER,
    Group.RANDOM_WITH_VECTORS,
    Group.PREDICTABLE_FILTER,
    Group.PREDICTABLE_WITH_VECTORS
  };

  private final List<Results> jdks;

  public Page(List<Results> jdks) {
    this.jdks = jdks;
  }

  /** Writes {@code benchmarks.md} and its chart under the folder. */
  public void write(Path folder) throws IOException {
    try (InputStream in = Page.class.getResourceAsStream("benchmarks.md")) {
      String page =
          Pattern.compile("\\{(\\w+)\\}")
              .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
              .replaceAll(slot -> Matcher.quoteReplacement(fill(slot.group(1)).stripTrailing()));
      Files.writeString(folder.resolve("benchmarks.md"), page);
    }
    List<Workload> charted =
        new ArrayList<>(
            measured(Group.EVERYDAY, Group.FRESH, Group.TPCH, Group.EXPRESSION, Group.PIPELINE));
    charted.addAll(measured(FILTERS));
    charted.addAll(measured(Group.JSON));
    Files.writeString(folder.resolve("benchmarks/ratios.svg"), Chart.of(charted, jdks));
  }

  /** Replaces what stands between the file's two headline comments. */
  public void updateHeadline(Path readme) throws IOException {
    String table = Matcher.quoteReplacement(Targets.headline(jdks));
    Files.writeString(
        readme,
        Files.readString(readme)
            .replaceFirst("(?s)(<!-- headline -->\n).*(<!-- /headline -->)", "$1" + table + "$2"));
  }

  private String fill(String slot) {
    return switch (slot) {
      case "targets" -> Targets.all(jdks);
      case "everyday" -> ratios(Group.EVERYDAY);
      case "fresh" -> ratios(Group.FRESH);
      case "tpch" -> ratios(Group.TPCH);
      case "columns" -> ratios(Group.COLUMNS, Group.COLUMNS_WITH_VECTORS);
      case "expressions" -> ratios(Group.EXPRESSION);
      case "inPlace" -> ratios(Group.IN_PLACE);
      case "kept" -> ratios(Group.KEPT);
      case "pipelines" -> ratios(Group.PIPELINE);
      case "filters" -> ratios(FILTERS);
      case "json" -> ratios(Group.JSON);
      case "collecting" -> ratios(Group.COLLECTING);
      case "cores" -> ratios(Group.CORES);
      case "validation" -> ratios(Group.VALIDATION);
      case "extensions" -> ratios(Group.EXTENSION);
      case "rulesOnJson" ->
          ratios(Group.RULES_ON_JSON, Group.MOST_RULES_ON_JSON, Group.FRESH_RULES);
      case "rulesOnRecords" -> ratios(Group.FEW_RULES, Group.MANY_RULES, Group.ARITHMETIC_RULES);
      case "ruleCosts" ->
          Figures.table(2, costs(Group.RULES_BUILT, Group.HEAP, Group.RULES_CHANGED));
      case "churn" -> churn();
      case "scale" -> scale();
      case "costs" -> costs();
      case "texts" -> texts();
      case "peers" ->
          Stream.of(Peer.values())
              .map(p -> "- " + p.title() + ": " + p.mode() + ".\n")
              .collect(Collectors.joining());
      case "machine" -> machine();
      default -> throw new IllegalArgumentException(slot);
    };
  }

  /** A table for each JDK: the baseline's time for a row, and every other contender's over it. */
  private String ratios(Group... groups) {
    List<Workload> workloads = measured(groups);
    List<String> others =
        workloads.stream().flatMap(w -> w.contenders().stream().skip(1)).distinct().toList();
    StringBuilder tables = new StringBuilder(workloads.isEmpty() ? "Not measured." : "");
    for (Results jdk : workloads.isEmpty() ? List.<Results>of() : jdks) {
      List<List<String>> rows = new ArrayList<>();
      rows.add(
          row(jdk.title(), workloads.get(0).baseline(), others, name -> name, "Threadx garbage"));
      for (Workload w : workloads) {
        rows.add(
            row(
                w.name(),
                Figures.time(jdk.nanos(w, w.baseline())),
                others,
                name -> Figures.ratio(jdk.ratio(w, name)),
                Figures.bytes(jdk.garbage(w, THREADX) / w.rows())));
      }
      tables.append(Figures.table(1, rows)).append('\n');
    }
    return tables.toString();
  }

  private String scale() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Workload", "JDK", "Loop, a row", "Threadx, a row", "Threadx garbage, a run"));
    for (Results jdk : jdks) {
      for (Workload w : measured(Group.SCALE)) {
        rows.add(
            List.of(
                w.name(),
                jdk.title(),
                Figures.time(jdk.nanos(w, w.baseline())),
                Figures.time(jdk.nanos(w, THREADX)),
                Figures.bytes(jdk.garbage(w, THREADX))));
      }
    }
    return Figures.table(2, rows);
  }

  /** Of the first fork. */
  private String churn() {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("JDK", "Expressions so far", "Time for each", "Metaspace", "Heap"));
    for (Results jdk : jdks) {
      for (Workload w : measured(Group.CHURN)) {
        double[] times = jdk.turns(w, THREADX, "/primaryMetric");
        IntStream.of(0, 1, 4, Workload.CHURN_TURNS - 1)
            .filter(turn -> turn < times.length)
            .forEach(
                turn ->
                    rows.add(
                        List.of(
                            jdk.title(),
                            String.format(Locale.ROOT, "%,d", (turn + 1) * w.rows()),
                            Figures.time(times[turn] / w.rows()),
                            Figures.megabytes(
                                jdk.turns(w, THREADX, "/secondaryMetrics/bytes")[turn]),
                            Figures.megabytes(
                                jdk.turns(w, THREADX, "/secondaryMetrics/heap")[turn]))));
      }
    }
    return Figures.table(1, rows);
  }

  private String costs() {
    List<List<String>> rows =
        costs(Group.WARM_COST, Group.COLD_COST, Group.BREAK_EVEN, Group.METASPACE);
    rows.add(row("fewest of those rows at which compiling pays", "", jdks, this::breakEven));
    return Figures.table(2, rows);
  }

  private List<List<String>> costs(Group... groups) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(row("Cost", "Contender", jdks, Results::title));
    for (Workload w : measured(groups)) {
      for (String name : w.contenders()) {
        boolean memory = w.group().givesBytes();
        rows.add(
            row(
                name.equals(w.baseline()) ? w.name() : "",
                name,
                jdks,
                jdk ->
                    memory ? Figures.bytes(jdk.bytes(w, name)) : Figures.time(jdk.nanos(w, name))));
      }
    }
    return rows;
  }

  private String breakEven(Results jdk) {
    return measured(Group.BREAK_EVEN).stream()
        .filter(w -> jdk.ratio(w, THREADX) < 1)
        .map(w -> w.name().replaceAll("\\D", ""))
        .findFirst()
        .orElse("none");
  }

  private String texts() {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("Workload", "Text")));
    for (Workload w :
        measured(
            Group.EVERYDAY,
            Group.FRESH,
            Group.TPCH,
            Group.COLUMNS,
            Group.EXPRESSION,
            Group.IN_PLACE,
            Group.KEPT,
            Group.PIPELINE,
            Group.RANDOM_FILTER,
            Group.JSON,
            Group.COLLECTING,
            Group.CORES,
            Group.EXTENSION)) {
      // The same shapes on records and arrays differ only in how they read the number.
      if (w.group() != Group.PIPELINE || w.name().endsWith("maps")) {
        rows.add(List.of(w.name(), "`" + w.text() + "`"));
      }
    }
    return Figures.table(2, rows);
  }

  private String machine() {
    StringBuilder text = new StringBuilder();
    for (Results jdk : jdks) {
      LongSummaryStatistics forks = jdk.forkCounts();
      String count =
          forks.getMin() + (forks.getMax() > forks.getMin() ? " to " + forks.getMax() : "");
      text.append(
          "- %s %s on %s. Forks for each workload: %s.\n"
              .formatted(
                  jdk.field("vmName"), jdk.field("vmVersion"), jdk.field("hardware"), count));
    }
    return text
        + "- JMH "
        + jdks.get(0).field("jmhVersion")
        + ", "
        + jdks.get(0).field("libraries")
        + ".";
  }

  private List<Workload> measured(Group... groups) {
    return Stream.of(groups)
        .flatMap(group -> Catalog.all().stream().filter(w -> w.group() == group))
        .filter(w -> jdks.stream().anyMatch(jdk -> jdk.has(w)))
        .toList();
  }

  private static <T> List<String> row(
      String first, String second, List<T> columns, Function<T, String> cell, String... last) {
    return Stream.of(Stream.of(first, second), columns.stream().map(cell), Stream.of(last))
        .flatMap(cells -> cells)
        .toList();
  }
}
