package dev.threadx.bench.work;

import java.util.List;
import java.util.function.Predicate;

/** An application's own loop over a list, which counts the rows that pass a condition. */
final class Passing implements Workload.Task {
  private final List<?> rows;
  private final Predicate<Object> condition;

  Passing(List<?> rows, Predicate<Object> condition) {
    this.rows = rows;
    this.condition = condition;
  }

  @Override
  public Object run() {
    long count = 0;
    for (Object row : rows) {
      if (condition.test(row)) {
        count++;
      }
    }
    return count;
  }
}
