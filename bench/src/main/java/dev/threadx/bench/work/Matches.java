package dev.threadx.bench.work;

import java.util.List;
import java.util.function.Predicate;

/** The hot loop of the expression workloads: it counts the rows that each test accepts. */
final class Matches implements Workload.Task {
  private final Object[] rows;
  private final Predicate<Object>[] tests;

  @SuppressWarnings("unchecked")
  Matches(List<?> rows, List<Predicate<Object>> tests) {
    this.rows = rows.toArray();
    this.tests = (Predicate<Object>[]) tests.toArray(new Predicate<?>[0]);
  }

  static Workload.Task of(List<?> rows, List<Predicate<Object>> tests) {
    return Copies.of(Matches.class, rows, tests);
  }

  @Override
  public Object run() {
    int count = 0;
    if (tests.length == 1) {
      Predicate<Object> only = tests[0];
      for (Object row : rows) {
        count += only.test(row) ? 1 : 0;
      }
      return count;
    }
    for (Object row : rows) {
      for (Predicate<Object> test : tests) {
        count += test.test(row) ? 1 : 0;
      }
    }
    return count;
  }
}
