package dev.threadx.bench.report;

import static dev.threadx.bench.work.Workload.DIRECT;
import static dev.threadx.bench.work.Workload.DUCKDB;
import static dev.threadx.bench.work.Workload.RESTRICTED;
import static dev.threadx.bench.work.Workload.STREAM;
import static dev.threadx.bench.work.Workload.THREADX;

import dev.threadx.bench.catalog.Catalog;
import dev.threadx.bench.rules.RuleSets;
import dev.threadx.bench.work.Peer;
import dev.threadx.bench.work.Workload;
import dev.threadx.bench.work.Workload.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The project's targets, each set against the results. */
final class Targets {
  /** A target for the geometric mean of some ratios, or else for the worst of them. */
  private record Target(
      String work,
      String against,
      boolean mean,
      double most,
      ToDoubleBiFunction<Results, Workload> ratio,
      List<Group> groups) {
    double of(Results results) {
      double[] ratios =
          Catalog.all().stream()
              .filter(w -> groups.contains(w.group()) && results.has(w))
              .mapToDouble(w -> ratio.applyAsDouble(results, w))
              .toArray();
      return mean
          ? Math.exp(DoubleStream.of(ratios).map(Math::log).average().orElse(Double.NaN))
          : DoubleStream.of(ratios).max().orElse(Double.NaN);
    }

    boolean isMissedBy(double figure) {
      return !Double.isNaN(most) && Math.round(figure * 100) > Math.round(most * 100);
    }
  }

  /** For a figure that is shown, but held to nothing. */
  private static final double NO_TARGET = Double.NaN;

  private static final Target EVERYDAY =
      ours("Everyday pipelines", "the loop", true, 1, Group.EVERYDAY);
  private static final Target EVERYDAY_WORST =
      ours("Everyday pipelines", "the loop", false, 1.5, Group.EVERYDAY);
  private static final Target TPCH = ours("TPC-H over records", "the loops", true, 1, Group.TPCH);
  private static final Target TPCH_OVER_DUCKDB =
      overDuckDb("TPC-H over records", true, NO_TARGET, Group.TPCH);
  private static final Target EXPRESSIONS =
      ours("Compiled expressions", "the lambda", true, 1.10, Group.EXPRESSION);
  private static final Target IN_PLACE =
      ours("Written in place", "the lambda", true, 2, Group.IN_PLACE);
  private static final Target PIPELINES = ours("Pipelines", "the loop", true, 1.10, Group.PIPELINE);
  private static final Target STREAMS =
      new Target(
          "Pipelines",
          "`Stream`",
          true,
          0.5,
          (r, w) -> r.ratio(w, THREADX, STREAM),
          List.of(Group.PIPELINE));
  private static final Target RANDOM =
      ours("Filter, map and sum on a random array", "the loop", false, 0.33, Group.RANDOM_FILTER);
  private static final Target JSON =
      ours("Two keys from JSON Lines", "Jackson and a loop", false, 0.65, Group.JSON);

  private static final Target RULES =
      new Target(
          "100 to 100,000 rules on JSON",
          RuleSets.RULER,
          false,
          0.5,
          (r, w) -> overFastest(r, w, Stream.of(RuleSets.RULER, RuleSets.STRUCTURED)),
          List.of(Group.RULES_ON_JSON, Group.MOST_RULES_ON_JSON));

  private static final List<Target> ALL =
      List.of(
          EVERYDAY,
          EVERYDAY_WORST,
          restricted(true),
          restricted(false),
          ours("Fresh pipelines", "the loop", true, 1, Group.FRESH),
          ours("Fresh pipelines", "the loop", false, 1.5, Group.FRESH),
          TPCH,
          ours("TPC-H over records", "the loops", false, 1.3, Group.TPCH),
          TPCH_OVER_DUCKDB,
          ours("TPC-H 6 over columns", "the loop", false, 0.5, Group.COLUMNS),
          overDuckDb(
              "TPC-H 6 over columns, with the vector module", false, 1, Group.COLUMNS_WITH_VECTORS),
          EXPRESSIONS,
          ours("Compiled expressions", "the lambda", false, 1.25, Group.EXPRESSION),
          new Target(
              "Compiled expressions",
              "the fastest peer on each",
              false,
              1,
              Targets::overFastestPeer,
              List.of(Group.EXPRESSION)),
          new Target(
              "Hot, with no `compile()`",
              "the lambda",
              true,
              1.5,
              (r, w) -> r.ratio(w, DIRECT),
              List.of(Group.EXPRESSION)),
          new Target(
              "Hot, with no `compile()`",
              "the lambda",
              false,
              1.5,
              (r, w) -> r.ratio(w, DIRECT),
              List.of(Group.EXPRESSION)),
          IN_PLACE,
          ours("Written in place", "the lambda", false, 3, Group.IN_PLACE),
          PIPELINES,
          ours("Pipelines", "the loop", false, 1.25, Group.PIPELINE),
          STREAMS,
          RANDOM,
          ours(
              "The same with the vector module",
              "the loop",
              false,
              0.10,
              Group.RANDOM_WITH_VECTORS),
          ours(
              "Those two, where the filter is predictable",
              "the loop",
              false,
              1.25,
              Group.PREDICTABLE_FILTER,
              Group.PREDICTABLE_WITH_VECTORS),
          JSON,
          ours("Warm compile and first call", "Janino", false, 1, Group.WARM_COST),
          ours("Grouping, sorting and joining", "`Stream`", false, 1, Group.COLLECTING),
          ours("`parallel()`", "our sequential time", false, 0.62, Group.CORES),
          new Target(
              "`parallel()`",
              "a parallel `Stream`",
              false,
              1,
              (r, w) -> r.ratio(w, THREADX, STREAM),
              List.of(Group.CORES)),
          RULES,
          ours("100 rules on records", "a loop over lambdas", false, 0.3, Group.FEW_RULES),
          ours("10,000 rules on records", "a loop over lambdas", false, 0.01, Group.MANY_RULES),
          ours(
              "1,000 rules of arithmetic", "a loop over lambdas", false, 1, Group.ARITHMETIC_RULES),
          ours("Building 10,000 rules", RuleSets.RULER, false, 2, Group.RULES_BUILT),
          new Target(
              "The heap that they keep",
              RuleSets.RULER,
              false,
              2,
              (r, w) -> r.bytes(w, THREADX) / r.bytes(w, RuleSets.RULER),
              List.of(Group.HEAP)),
          ours("A validator", "checks by hand", false, 1.25, Group.VALIDATION),
          new Target(
              "A validator",
              "networknt",
              false,
              0.33,
              (r, w) -> r.ratio(w, THREADX, Workload.NETWORKNT),
              List.of(Group.VALIDATION)));

  private Targets() {}

  /** A figure that is over its target is in bold. */
  static String all(List<Results> jdks) {
    return table(ALL, jdks, true);
  }

  static String headline(List<Results> jdks) {
    return table(
        List.of(
            EVERYDAY,
            EVERYDAY_WORST,
            TPCH,
            TPCH_OVER_DUCKDB,
            EXPRESSIONS,
            IN_PLACE,
            PIPELINES,
            STREAMS,
            RANDOM,
            JSON,
            RULES),
        jdks,
        false);
  }

  private static String table(List<Target> targets, List<Results> jdks, boolean judged) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        row(
            Stream.of("Work", "Against", "Figure"),
            judged ? "Target" : "",
            jdks.stream().map(Results::title)));
    for (Target target : targets) {
      Stream<String> figures =
          jdks.stream()
              .map(target::of)
              .map(
                  ratio ->
                      (judged && target.isMissedBy(ratio) ? "**%s**" : "%s")
                          .formatted(Figures.ratio(ratio)));
      Stream<String> names =
          Stream.of(target.work, target.against, target.mean ? "geometric mean" : "worst");
      rows.add(row(names, judged ? Figures.ratio(target.most) : "", figures));
    }
    return Figures.table(3, rows);
  }

  private static List<String> row(Stream<String> names, String target, Stream<String> figures) {
    return Stream.of(names, Stream.of(target), figures)
        .flatMap(cells -> cells)
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  private static Target ours(
      String work, String against, boolean mean, double most, Group... groups) {
    return new Target(
        work, against, mean, most, (results, w) -> results.ratio(w, THREADX), List.of(groups));
  }

  private static Target restricted(boolean mean) {
    return new Target(
        "Everyday pipelines, restricted",
        "trusted text",
        mean,
        1.2,
        (results, w) -> results.ratio(w, RESTRICTED, THREADX),
        List.of(Group.EVERYDAY));
  }

  private static Target overDuckDb(String work, boolean mean, double most, Group group) {
    return new Target(
        work,
        "DuckDB on one thread",
        mean,
        most,
        (results, w) -> results.ratio(w, THREADX, DUCKDB),
        List.of(group));
  }

  private static double overFastestPeer(Results results, Workload workload) {
    return overFastest(results, workload, Stream.of(Peer.values()).map(Peer::title));
  }

  private static double overFastest(Results results, Workload workload, Stream<String> peers) {
    return peers
        .mapToDouble(peer -> results.ratio(workload, THREADX, peer))
        .filter(ratio -> !Double.isNaN(ratio))
        .max()
        .orElse(Double.NaN);
  }
}
