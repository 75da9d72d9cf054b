package dev.threadx.bench;

import dev.threadx.bench.work.BusyJvm;
import dev.threadx.bench.work.Workload;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * For tuning: times the baseline and Threadx in one JVM, in short alternating turns, and prints the
 * median ratio. It is quicker and steadier than forks, but is not what gets published.
 */
public final class Turns {
  private static final Set<String> OURS = Set.of(Workload.THREADX, Workload.DIRECT);
  private static final int WARM_UP = Integer.getInteger("warmUpTurns", 40);
  private static final int MEASURED = 31;
  private static final long TURN_NANOS = 10_000_000;

  private Turns() {}

  /** The argument is the name of a workload. */
  public static void main(String[] args) {
    Workload workload = Workload.named(args[0]);
    Object answer = BusyJvm.warm();
    List<String> names =
        workload.contenders().stream()
            .filter(c -> OURS.contains(c) || c.equals(workload.baseline()))
            .toList();
    List<Workload.Task> tasks = names.stream().map(workload::prepare).toList();
    System.gc();
    double[][] nanos = new double[names.size()][MEASURED];
    double[] bytes = new double[names.size()];
    for (int turn = -WARM_UP; turn < MEASURED; turn++) {
      for (int i = 0; i < tasks.size(); i++) {
        long allocated = allocated();
        long start = System.nanoTime();
        long rows = 0;
        for (; System.nanoTime() - start < TURN_NANOS; rows += workload.rows()) {
          answer = tasks.get(i).run();
        }
        nanos[i][Math.max(turn, 0)] = (double) (System.nanoTime() - start) / rows;
        bytes[i] = (double) (allocated() - allocated) / rows;
      }
    }
    workload.check(names.get(names.size() - 1), answer);
    StringBuilder line =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "%-38s %10.2f ns %5.1f B",
                workload.name(),
                median(nanos[0]),
                bytes[0]));
    for (int i = 1; i < names.size(); i++) {
      double[] own = nanos[i];
      double[] ratios = new double[MEASURED];
      Arrays.setAll(ratios, turn -> own[turn] / nanos[0][turn]);
      line.append(
          String.format(Locale.ROOT, " | %s %.2f, %.1f B", names.get(i), median(ratios), bytes[i]));
    }
    System.out.println(line);
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private static long allocated() {
    return ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean())
        .getCurrentThreadAllocatedBytes();
  }
}
