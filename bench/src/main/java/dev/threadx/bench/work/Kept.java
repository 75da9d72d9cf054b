package dev.threadx.bench.work;

import static dev.threadx.Threadx.x;

import dev.threadx.Condition;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** A function that is compiled and kept after its shape has been compiled many times. */
final class Kept {
  private static final int ROWS = 8192;
  private static final int EARLIER = 100;

  private Kept() {}

  static List<Workload> all() {
    return List.of(
        of("two comparisons", n -> x.get("qty").gt(n).and(x.get("total").lt(90.0 + n))),
        of("a remainder", n -> x.get("qty").mod(n + 1).eq(0)));
  }

  private static Workload of(String name, IntFunction<Condition> rule) {
    return new Workload(Workload.Group.KEPT, "kept: " + name, rule.apply(6).toString(), ROWS)
        .warmUpLonger(4)
        .baseline("the shape's first", () -> task(rule.apply(6).compile()))
        .add(
            Workload.THREADX,
            () -> {
              for (int n = 0; n < EARLIER; n++) {
                rule.apply(n).compile();
              }
              return task(rule.apply(6).compile());
            });
  }

  private static Workload.Task task(Predicate<Object> test) {
    return Copies.of(Passing.class, Data.rows(ROWS, 1, Data::order), test);
  }
}
