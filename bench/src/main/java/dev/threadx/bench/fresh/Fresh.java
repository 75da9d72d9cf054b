package dev.threadx.bench.fresh;

import dev.threadx.bench.work.Job;
import dev.threadx.bench.work.Workload;
import dev.threadx.bench.work.Workload.Group;
import java.util.List;
import java.util.stream.Stream;

/**
 * The fresh workloads. To add one, list a {@link Job} here and write its loop as a method of its
 * own. The catalog, the tests and the page pick it up.
 */
public final class Fresh {
  private Fresh() {}

  public static List<Workload> all() {
    return jobs().stream().map(job -> job.in(Group.FRESH)).toList();
  }

  private static List<Job> jobs() {
    return Stream.of(BankJobs.jobs(), ClinicJobs.jobs(), HelpDeskJobs.jobs())
        .flatMap(List::stream)
        .toList();
  }
}
