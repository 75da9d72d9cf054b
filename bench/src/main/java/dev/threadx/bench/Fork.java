package dev.threadx.bench;

import dev.threadx.bench.work.Workload;
import dev.threadx.bench.work.Workload.Group;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** One JVM's worth of work: a workload, and the contenders that take turns in it. */
record Fork(Workload workload, List<String> contenders) {
  private static final List<String> FLAGS = List.of("-Xms512m", "-Xmx512m", "-Xmn64m");
  private static final List<String> LARGE_HEAP = List.of("-Xms1g", "-Xmx1g", "-Xmn256m");
  private static final TimeValue TURN = TimeValue.milliseconds(20);
  private static final int WARM_UP_TURNS = 10;
  private static final int MEASURED_TURNS = 15;

  /** What is timed in a new JVM has to have one to itself. With {@code apart}, everything does. */
  static List<Fork> of(Workload workload, boolean apart) {
    List<String> all = List.copyOf(workload.contenders());
    return apart || !workload.isSteady()
        ? all.stream().map(one -> new Fork(workload, List.of(one))).toList()
        : List.of(new Fork(workload, all));
  }

  /** JMH's JSON for the fork, without the summaries that mix the contenders, or any path. */
  ObjectNode run(Path jdk, boolean quick, Path scratch) throws IOException {
    Path result = scratch.resolve("fork.json");
    Path log = scratch.resolve("fork.log");
    List<String> flags = new ArrayList<>(workload.group().needsLargeHeap() ? LARGE_HEAP : FLAGS);
    if (workload.group().usesVectors()) {
      flags.add("--add-modules=jdk.incubator.vector");
    }
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .param("workload", workload.name())
            .param("contenders", String.join(";", contenders))
            .param("mostSpells", quick ? "3" : "12")
            .forks(1)
            .jvm(jdk.resolve("bin/java").toString())
            .jvmArgs(flags.toArray(String[]::new))
            .timeUnit(TimeUnit.NANOSECONDS)
            .warmupTime(TURN)
            .measurementTime(TURN)
            .shouldFailOnError(true)
            .output(log.toString())
            .result(result.toString())
            .resultFormat(ResultFormatType.JSON);
    if (workload.group() == Group.CHURN) {
      options
          .include("Contest\\.churn")
          .syncIterations(false)
          .warmupIterations(0)
          .measurementIterations(quick ? 2 : Workload.CHURN_TURNS);
    } else if (!workload.isSteady()) {
      String method = workload.group().isCold() ? "once" : "memory";
      options.include("Contest\\." + method).warmupIterations(0).measurementIterations(1);
    } else {
      options
          .include("Contest\\.steady")
          .warmupIterations(contenders.size() * (quick ? 1 : WARM_UP_TURNS))
          .measurementIterations(contenders.size() * (quick ? MEASURED_TURNS / 2 : MEASURED_TURNS))
          .addProfiler(GCProfiler.class);
    }
    try {
      new Runner(options.build()).run();
    } catch (RunnerException e) {
      throw new IOException(workload.name() + " failed:\n" + Files.readString(log), e);
    }
    return trim((ObjectNode) new JsonMapper().readTree(result).get(0));
  }

  private static ObjectNode trim(ObjectNode fork) {
    fork.remove(List.of("jvm", "threads", "forks", "warmupBatchSize", "measurementBatchSize"));
    ((ObjectNode) fork.get("primaryMetric")).retain("scoreUnit", "rawData");
    ObjectNode secondary =
        ((ObjectNode) fork.get("secondaryMetrics")).retain("gc.alloc.rate.norm", "bytes", "heap");
    for (JsonNode metric : secondary) {
      ((ObjectNode) metric).retain("scoreUnit", "rawData");
    }
    return fork;
  }
}
