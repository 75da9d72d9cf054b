package dev.threadx.bench.tpch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.threadx.bench.tpch.table.Tables;
import dev.threadx.bench.work.Workload;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The queries at scale 0.01, for which the generator's jar has the answers. */
class TpchTest {
  private static final Tables TABLES = new Tables(0.01);

  /** Query 10's last column is a comment, which our smaller pool of text changes. */
  private static final int COMMENT = 7;

  @TestFactory
  Stream<DynamicTest> onRecordsAllGiveThePublishedAnswer() {
    return Tpch.QUERIES.stream()
        .map(query -> dynamicTest("Q" + query.number(), () -> checkOnRecords(query)));
  }

  @Test
  void onColumnsAllGiveThePublishedAnswer() {
    check(Q6.QUERY, Tpch.onColumns(Workload.Group.COLUMNS, "columns", TABLES));
  }

  @Test
  void onlyRoundingIsForgiven() {
    assertThat(Tpch.agree(List.of("a", 0.3), List.of("a", 0.1 + 0.2))).isTrue();
    assertThat(Tpch.agree(List.of("a", 0.3), List.of("a", 0.30001))).isFalse();
    assertThat(Tpch.agree(List.of("a", 0.3), List.of("b", 0.3))).isFalse();
    assertThat(Tpch.agree(List.of("a", 0.3), List.of("a"))).isFalse();
  }

  private static void checkOnRecords(Query query) {
    check(query, Tpch.onRecords(query, TABLES));
    isPublished(query, query.bound(TABLES).interpret().apply(TABLES.lineItems()));
  }

  private static void check(Query query, Workload workload) {
    for (String contender : List.of(workload.baseline(), Workload.THREADX, Workload.DUCKDB)) {
      isPublished(query, workload.prepare(contender).run());
    }
  }

  private static void isPublished(Query query, Object answer) {
    Answers.check(
        answer, query.published("result").lines().toList(), query.number() == 10 ? COMMENT : -1);
  }
}
