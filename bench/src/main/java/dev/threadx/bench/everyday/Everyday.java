package dev.threadx.bench.everyday;

import dev.threadx.bench.work.Workload;
import dev.threadx.bench.work.Workload.Group;
import java.util.List;
import java.util.stream.Stream;

/** The everyday workloads. Between them they use every stage and fold of the library. */
public final class Everyday {
  private Everyday() {}

  public static List<Workload> all() {
    return Stream.of(
            Selections.all(),
            Money.all(),
            Summaries.all(),
            Reports.all(),
            Rankings.all(),
            Texts.all(),
            Staff.all(),
            Requests.all(),
            Series.all(),
            Plumbing.all(),
            Statistics.all(),
            Lookups.all(),
            Events.all())
        .flatMap(List::stream)
        .map(job -> job.in(Group.EVERYDAY))
        .toList();
  }
}
