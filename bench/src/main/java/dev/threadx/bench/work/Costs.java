package dev.threadx.bench.work;

import static dev.threadx.Threadx.condition;

import dev.threadx.bench.work.Workload.Group;
import dev.threadx.bench.work.Workload.Task;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What it costs to get an expression going. Each task starts from its text. */
public final class Costs {
  private static final int EXPRESSIONS = 2000;
  private static final int CHURNED_IN_A_TURN = 100_000 / Workload.CHURN_TURNS;

  private Costs() {}

  static List<Workload> all() {
    // The name makes each text a new shape, which shares no class. It and the number change no
    // answer.
    IntFunction<String> text = n -> "n" + n + " -> " + Expressions.ARITHMETIC + ".001" + n;
    IntFunction<Predicate<Object>> compiled = n -> condition(text.apply(n)).compile();
    IntFunction<Predicate<Object>> interpreted = n -> condition(text.apply(n)).interpret();
    IntFunction<Predicate<Object>> janino =
        n -> Peer.JANINO.predicate(Expressions.ARITHMETIC_IN_JAVA + ".001" + n + ";", List.of());
    String peer = Peer.JANINO.title();
    List<Workload> all = new ArrayList<>();
    all.add(
        workload(Group.WARM_COST, "warm compile and first call")
            .warmUpLonger(4)
            .baseline(peer, rows(1, janino))
            .add(Workload.THREADX, rows(1, compiled)));
    for (int count : List.of(1, 1_000_000)) {
      all.add(
          workload(
                  Group.COLD_COST,
                  count == 1 ? "first use in a new JVM" : "first million rows in a new JVM")
              .baseline(peer, rows(count, janino))
              .add(Workload.THREADX, rows(count, compiled))
              .add(Workload.DIRECT, rows(count, n -> condition(text.apply(n)))));
    }
    for (int count : List.of(1000, 10_000, 30_000, 100_000)) {
      all.add(
          workload(Group.BREAK_EVEN, "a new expression on " + count + " rows")
              .add(Workload.INTERPRETED, rows(count, interpreted))
              .add(Workload.THREADX, rows(count, compiled)));
    }
    all.add(
        workload(Group.METASPACE, "Metaspace for each expression")
            .add(peer, metaspace(janino))
            .add(Workload.THREADX, metaspace(compiled)));
    all.add(
        new Workload(Group.CHURN, "100,000 expressions", Expressions.ARITHMETIC, CHURNED_IN_A_TURN)
            .add(
                Workload.THREADX,
                () -> {
                  Task one = rows(1, compiled).get();
                  return () ->
                      IntStream.range(0, CHURNED_IN_A_TURN)
                          .map(unused -> (Integer) one.run())
                          .sum();
                }));
    return all;
  }

  private static Workload workload(Group group, String name) {
    return new Workload(group, name, Expressions.ARITHMETIC, 1);
  }

  private static Supplier<Task> rows(int count, IntFunction<Predicate<Object>> make) {
    return () -> {
      List<?> rows = Data.rows(1024, 1, Data::sale);
      int[] made = {0};
      return () -> {
        Predicate<Object> test = make.apply(made[0]++);
        int matches = 0;
        for (int i = 0; i < count; i++) {
          matches += test.test(rows.get(i % 1024)) ? 1 : 0;
        }
        return matches;
      };
    };
  }

  /** Bytes for each expression that is kept alive, once it has been called. */
  private static Supplier<Task> metaspace(IntFunction<Predicate<Object>> make) {
    return () ->
        () -> {
          Object row = Data.rows(1, 1, Data::sale).get(0);
          List<Object> kept = new ArrayList<>();
          long before = 0;
          for (int i = -EXPRESSIONS / 10; i < EXPRESSIONS; i++) {
            before = i == 0 ? usedMetaspace() : before;
            Predicate<Object> test = make.apply(i + EXPRESSIONS);
            kept.add(List.of(test, test.test(row)));
          }
          try {
            return (usedMetaspace() - before) / EXPRESSIONS;
          } finally {
            Reference.reachabilityFence(kept);
          }
        };
  }

  /** After a full collection. */
  public static long usedMetaspace() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getName().equals("Metaspace"))
        .mapToLong(pool -> pool.getUsage().getUsed())
        .sum();
  }
}
