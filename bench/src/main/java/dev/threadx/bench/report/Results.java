package dev.threadx.bench.report;

import dev.threadx.bench.catalog.Catalog;
import dev.threadx.bench.work.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** JMH's JSON for one JDK: an entry for each fork. A figure that was not measured is NaN. */
public final class Results {
  private static final JsonMapper JSON = new JsonMapper();

  private final List<JsonNode> forks;

  private Results(List<JsonNode> forks) {
    this.forks = forks;
  }

  /** In order of JDK. */
  public static List<Results> readAll(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      List<Results> all =
          files
              .filter(file -> file.getFileName().toString().matches("jdk\\d+\\.json"))
              .sorted()
              .map(Results::read)
              .toList();
      if (all.isEmpty()) {
        throw new IOException(folder + " has no results yet");
      }
      return all;
    }
  }

  /** Replaces the results for these workloads. Those of another machine are all dropped. */
  public static void save(Path folder, List<ObjectNode> fresh) throws IOException {
    String hardware = Machine.hardware();
    List<JsonNode> all = new ArrayList<>();
    fresh.forEach(
        fork -> all.add(fork.put("hardware", hardware).put("libraries", Machine.libraries())));
    Path file = folder.resolve("jdk" + new Results(all).feature() + ".json");
    Set<String> replaced = all.stream().map(Results::workload).collect(Collectors.toSet());
    if (Files.exists(file)) {
      read(file).forks.stream()
          .filter(
              old ->
                  !replaced.contains(workload(old))
                      && old.path("hardware").asString().equals(hardware))
          .forEach(all::add);
    }
    Files.writeString(
        file,
        all.stream()
            .map(JSON::writeValueAsString)
            .collect(Collectors.joining(",\n", "[\n", "\n]\n")));
  }

  /** One line on a fork: its first contender's time, and the others' over it. */
  public static String summary(JsonNode fork) {
    Results one = new Results(List.of(fork));
    Workload workload = Catalog.named(workload(fork));
    List<String> names = contenders(fork);
    return String.format(
            Locale.ROOT,
            "JDK %d, %s: %s %s",
            one.feature(),
            workload.name(),
            names.get(0),
            workload.group().givesBytes()
                ? Figures.bytes(one.bytes(workload, names.get(0)))
                : Figures.time(one.nanos(workload, names.get(0))))
        + names.stream()
            .skip(1)
            .map(name -> "; " + name + " " + Figures.ratio(one.ratio(workload, name, names.get(0))))
            .collect(Collectors.joining());
  }

  int feature() {
    return Runtime.Version.parse(field("jdkVersion")).feature();
  }

  String title() {
    return "JDK " + feature();
  }

  /** A field that all forks share. */
  String field(String name) {
    JsonNode value = forks.get(0).path(name);
    return value.isArray()
        ? value.valueStream().map(JsonNode::asString).collect(Collectors.joining(" "))
        : value.asString();
  }

  boolean has(Workload workload) {
    return forksOf(workload, workload.baseline()).findAny().isPresent();
  }

  /** The fewest and the most forks that a workload had. */
  LongSummaryStatistics forkCounts() {
    return Catalog.all().stream()
        .filter(this::has)
        .mapToLong(w -> forksOf(w, w.baseline()).count())
        .summaryStatistics();
  }

  /** For each row. */
  double nanos(Workload workload, String contender) {
    return median(turns(workload, contender, "/primaryMetric")) / workload.rows();
  }

  /** For each run of the task. */
  double garbage(Workload workload, String contender) {
    return median(turns(workload, contender, "/secondaryMetrics/gc.alloc.rate.norm"));
  }

  double bytes(Workload workload, String contender) {
    return median(turns(workload, contender, "/secondaryMetrics/bytes"));
  }

  /** The median, over all turns, of one contender's time over the other's in the same round. */
  double ratio(Workload workload, String contender, String other) {
    double[] ours = turns(workload, contender, "/primaryMetric");
    double[] theirs = turns(workload, other, "/primaryMetric");
    return median(
        IntStream.range(0, Math.min(ours.length, theirs.length))
            .mapToDouble(i -> ours[i] / theirs[i])
            .toArray());
  }

  double ratio(Workload workload, String contender) {
    return ratio(workload, contender, workload.baseline());
  }

  double[] turns(Workload workload, String contender, String metric) {
    return forksOf(workload, contender)
        .flatMapToDouble(
            fork -> {
              List<String> names = contenders(fork);
              JsonNode raw = fork.at(metric + "/rawData/0");
              return IntStream.iterate(
                      names.indexOf(contender), i -> i < raw.size(), i -> i + names.size())
                  .mapToDouble(i -> raw.get(i).asDouble());
            })
        .toArray();
  }

  private Stream<JsonNode> forksOf(Workload workload, String contender) {
    return forks.stream()
        .filter(
            fork -> workload(fork).equals(workload.name()) && contenders(fork).contains(contender));
  }

  private static Results read(Path file) {
    return new Results(JSON.readTree(file).valueStream().toList());
  }

  private static String workload(JsonNode fork) {
    return fork.at("/params/workload").asString();
  }

  private static List<String> contenders(JsonNode fork) {
    return List.of(fork.at("/params/contenders").asString().split(";", -1));
  }

  private static double median(double[] values) {
    double[] sorted = DoubleStream.of(values).sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }
}
