package dev.threadx.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.bench.catalog.Catalog;
import dev.threadx.bench.rules.RuleSets;
import dev.threadx.bench.work.Workload;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** That the benchmarks run and agree. How fast they are is no business of a test. */
class WorkloadsTest {
  @TestFactory
  Stream<DynamicTest> everyContenderGivesTheBaselinesAnswer() {
    return Catalog.all().stream()
        .filter(workload -> !workload.group().givesBytes())
        // TpchTest has these at a smaller scale, and the rules come in smaller sets too.

        .filter(
            workload ->
                !workload
                    .group()
                    .needsLargeHeap()) // Event Ruler takes seconds to build so many. Each run of
        // the benchmark checks its answer.
        .filter(
            workload ->
                !(workload.name().contains("10,000")
                    && workload.contenders().contains(RuleSets.RULER)))
        .flatMap(
            workload ->
                workload.contenders().stream()
                    .skip(1)
                    .map(
                        name ->
                            DynamicTest.dynamicTest(
                                workload.name() + ", " + name, () -> agrees(workload, name))));
  }

  private static void agrees(Workload workload, String contender) {
    Workload.Task task = workload.prepare(contender);
    Object answer = task.run();
    workload.check(contender, answer);
    assertThat(task.run()).as("a second run").isEqualTo(answer);
  }

  @Test
  void aWrongAnswerIsRefused() {
    assertThatThrownBy(() -> Catalog.named("nested path").check("a peer", -1))
        .hasMessageContaining("a peer gives -1");
  }
}
