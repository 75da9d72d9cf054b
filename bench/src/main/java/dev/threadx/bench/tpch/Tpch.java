package dev.threadx.bench.tpch;

import dev.threadx.bench.tpch.table.LineItem;
import dev.threadx.bench.tpch.table.Tables;
import dev.threadx.bench.work.Data;
import dev.threadx.bench.work.Workload;
import dev.threadx.bench.work.Workload.Group;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The TPC-H workloads, over records and over columns. Times are for a whole query. */
public final class Tpch {
  static final List<Query> QUERIES =
      List.of(Q1.QUERY, Q3.QUERY, Q5.QUERY, Q6.QUERY, Q10.QUERY, Q12.QUERY, Q18.QUERY, Q19.QUERY);

  private static final Tables MEASURED = new Tables(0.1);

  /** A run takes tens of milliseconds, so the usual warm-up would have too few. */
  private static final int WARM_UP_FACTOR = 5;

  /** Relative. DuckDB adds doubles in another order. */
  private static final double TOLERANCE = 1e-9;

  private Tpch() {}

  public static List<Workload> all() {
    List<Workload> all = new ArrayList<>();
    QUERIES.forEach(query -> all.add(onRecords(query, MEASURED)));
    all.add(onColumns(Group.COLUMNS, "columns: Q6", MEASURED));
    all.add(onColumns(Group.COLUMNS_WITH_VECTORS, "columns: Q6, vectors", MEASURED));
    return all;
  }

  static Workload onRecords(Query query, Tables tables) {
    return new Workload(
            Group.TPCH, "TPC-H " + query.number() + ": " + query.title(), query.text(), 1)
        .baseline("loop", () -> () -> query.loop().apply(tables))
        .add(
            Workload.THREADX,
            () -> {
              Function<Object, Object> job = query.bound(tables).compile();
              List<LineItem> items = tables.lineItems();
              return () -> job.apply(items);
            })
        .add(Workload.DUCKDB, () -> new DuckDb(query.published("sql"), tables))
        .warmUpLonger(WARM_UP_FACTOR)
        .agreeingBy(Tpch::agree);
  }

  static Workload onColumns(Group group, String name, Tables tables) {
    Supplier<Columns> columns = Data.shared(() -> new Columns(tables.lineItems()));
    return new Workload(group, name, Columns.TEXT, 1)
        .baseline("loop", () -> columns.get()::loop)
        .add(Workload.THREADX, () -> columns.get().compiled())
        .add(Workload.DUCKDB, () -> new DuckDb(Q6.QUERY.published("sql"), tables))
        .warmUpLonger(WARM_UP_FACTOR)
        .agreeingBy(Tpch::agree);
  }

  static boolean agree(Object expected, Object answer) {
    if (expected instanceof List<?> left && answer instanceof List<?> right) {
      return left.size() == right.size()
          && IntStream.range(0, left.size()).allMatch(i -> agree(left.get(i), right.get(i)));
    }
    if (expected instanceof Number left && answer instanceof Number right) {
      return Math.abs(left.doubleValue() - right.doubleValue())
          <= TOLERANCE * Math.abs(left.doubleValue());
    }
    return expected.equals(answer);
  }
}
