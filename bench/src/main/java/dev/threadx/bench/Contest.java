package dev.threadx.bench;

import dev.threadx.bench.work.BusyJvm;
import dev.threadx.bench.work.Workload;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One contender on one workload. {@link Suite} picks the parameters and the method. */
@State(Scope.Thread)
public class Contest {
  @Param("nested path")
  public String workload = "";

  @Param(Workload.THREADX)
  public String contender = "";

  private Workload.Task task = () -> 0;
  private Object answer = 0;

  /** Carries a measurement of memory into JMH's results. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Memory {
    public long bytes;
  }

  @Setup
  public void prepare() {
    Workload job = Workload.named(workload);
    if (job.group() != Workload.Group.COLD_COST) {
      answer = BusyJvm.warm();
    }
    task = job.prepare(contender);
    // Rows are made one after another; a collection lays them out as a long-running heap has them.
    System.gc();
  }

  /** Afterwards, so that the baseline's run does not warm or disturb what is measured. */
  @TearDown
  public void checkAnswer() {
    Workload job = Workload.named(workload);
    if (job.group() != Workload.Group.METASPACE) {
      job.check(contender, answer);
    }
  }

  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  public void steady() {
    answer = task.run();
  }

  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  public void once() {
    answer = task.run();
  }

  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  public void memory(Memory memory) {
    memory.bytes = (Long) task.run();
  }
}
