package dev.threadx.bench.tpch;

import dev.threadx.bench.tpch.table.LineItem;
import dev.threadx.bench.tpch.table.Order;
import dev.threadx.bench.tpch.table.Tables;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A year's late deliveries by mail and ship, counted by the order's priority. */
final class Q12 {
  static final Query QUERY =
      new Query(
          12,
          "shipping modes",
          """
          filter(x.shipMode in ['MAIL', 'SHIP']
            && x.commitDate < x.receiptDate && x.shipDate < x.commitDate
            && x.receiptDate >= date('1994-01-01') && x.receiptDate < date('1995-01-01'))
          |> (late -> $orders |> join(late, x.orderKey, x.orderKey))
          |> groupBy(x[1].shipMode, {
            high: filter(x[0].orderPriority in ['1-URGENT', '2-HIGH']) |> count,
            low: filter(!(x[0].orderPriority in ['1-URGENT', '2-HIGH'])) |> count})
          |> entries |> sortBy(x[0]) |> map([x[0], x[1].high, x[1].low]) |> toList
          """,
          Q12::loop);

  private static final LocalDate FROM = LocalDate.of(1994, 1, 1);
  private static final LocalDate TO = LocalDate.of(1995, 1, 1);

  private Q12() {}

  private static List<List<Object>> loop(Tables tables) {
    Map<Long, List<LineItem>> late = new HashMap<>();
    for (LineItem item : tables.lineItems()) {
      if ((item.shipMode().equals("MAIL") || item.shipMode().equals("SHIP"))
          && item.commitDate().isBefore(item.receiptDate())
          && item.shipDate().isBefore(item.commitDate())
          && !item.receiptDate().isBefore(FROM)
          && item.receiptDate().isBefore(TO)) {
        late.computeIfAbsent(item.orderKey(), key -> new ArrayList<>()).add(item);
      }
    }
    Map<String, long[]> counts = new TreeMap<>();
    for (Order order : tables.orders()) {
      List<LineItem> items = late.get(order.orderKey());
      if (items != null) {
        boolean high =
            order.orderPriority().equals("1-URGENT") || order.orderPriority().equals("2-HIGH");
        for (LineItem item : items) {
          counts.computeIfAbsent(item.shipMode(), key -> new long[2])[high ? 0 : 1]++;
        }
      }
    }
    List<List<Object>> rows = new ArrayList<>();
    counts.forEach((mode, count) -> rows.add(List.of(mode, count[0], count[1])));
    return rows;
  }
}
