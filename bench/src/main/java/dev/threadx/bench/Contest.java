package dev.threadx.bench;

import dev.threadx.bench.catalog.Catalog;
import dev.threadx.bench.work.BusyJvm;
import dev.threadx.bench.work.Costs;
import dev.threadx.bench.work.Workload;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Some contenders on one workload. They take JMH's iterations in turn, so the score that JMH prints
 * mixes them, and the report takes its raw data apart. {@link Suite} picks the parameters.
 */
@State(Scope.Thread)
public class Contest {
  private static final long SPELL_NANOS = 100_000_000;

  private static final int QUIET_MILLIS = 5;

  /** More than one, since a compilation counts only when it ends. */
  private static final int QUIET_SPELLS = 3;

  @Param("nested path")
  public String workload = "";

  /** With semicolons between them. */
  @Param(Workload.THREADX)
  public String contenders = "";

  /** The longest warm-up of one contender, in spells. */
  @Param("12")
  public int mostSpells;

  private List<String> names = List.of();
  private List<Workload.Task> tasks = List.of();
  private Object[] answers = {};
  private @Nullable Workload prepared;
  private int turn = -1;

  /** Carries a measurement of memory into JMH's results. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Memory {
    public long bytes;
  }

  /** What is still in use after an iteration, which is not timed. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Kept {
    public long bytes;
    public long heap;

    @TearDown(Level.Iteration)
    public void measure() {
      bytes = Costs.usedMetaspace();
      heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
  }

  @Setup
  public void prepare() {
    Workload job = Catalog.named(workload);
    prepared = job;
    names = List.of(contenders.split(";", -1));
    answers = new Object[names.size()];
    if (!job.group().isCold()) {
      answers[0] = BusyJvm.warm();
    }
    tasks = names.stream().map(job::prepare).toList();
    // Rows are made one after another; a collection lays them out as a long-running heap has them.
    System.gc();
    for (int i = 0; i < tasks.size() && job.isSteady(); i++) {
      answers[i] = warmUp(tasks.get(i), job.warmUpFactor());
    }
  }

  /** Runs a task until the JIT has gone quiet: some need many times as long as others do. */
  private Object warmUp(Workload.Task task, int factor) {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    int quiet = 0;
    for (int spell = 1; ; spell++) {
      long compiling = jit.getTotalCompilationTime();
      long start = System.nanoTime();
      Object answer;
      do {
        answer = task.run();
      } while (System.nanoTime() - start < SPELL_NANOS * factor);
      quiet = jit.getTotalCompilationTime() - compiling <= QUIET_MILLIS ? quiet + 1 : 0;
      if (spell == mostSpells || quiet == QUIET_SPELLS) {
        return answer;
      }
    }
  }

  @Setup(Level.Iteration)
  public void nextTurn() {
    turn = (turn + 1) % tasks.size();
  }

  /** Afterwards, so that the check does not warm or disturb what is measured. */
  @TearDown
  public void checkAnswers() {
    // The heap has no room for a second copy of the largest rule set.
    Workload job =
        prepared != null && prepared.group() == Workload.Group.MOST_RULES_ON_JSON
            ? prepared
            : Catalog.named(workload);
    for (int i = 0; i < names.size() && !job.group().givesBytes(); i++) {
      job.check(names.get(i), answers[i]);
    }
  }

  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  public void steady() {
    answers[turn] = tasks.get(turn).run();
  }

  @Benchmark
  @BenchmarkMode(Mode.SingleShotTime)
  public void once() {
    answers[turn] = tasks.get(turn).run();
  }

  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  public void memory(Memory memory) {
    memory.bytes = (Long) tasks.get(turn).run();
  }

  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  public void churn(Kept unused) {
    answers[turn] = tasks.get(turn).run();
  }
}
