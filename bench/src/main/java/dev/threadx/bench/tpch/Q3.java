package dev.threadx.bench.tpch;

import dev.threadx.bench.tpch.table.Customer;
import dev.threadx.bench.tpch.table.LineItem;
import dev.threadx.bench.tpch.table.Order;
import dev.threadx.bench.tpch.table.Tables;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;

/** The ten most valuable orders of one segment that had not shipped by a day. */
final class Q3 {
  static final Query QUERY =
      new Query(
          3,
          "shipping priority",
          """
          filter(x.shipDate > date('1995-03-15'))
          |> join($orders |> filter(x.orderDate < date('1995-03-15'))
            |> join($customer |> filter(x.mktSegment == 'BUILDING'), x.custKey, x.custKey)
            |> map(x[0]), x.orderKey, x.orderKey)
          |> groupBy([x[1].orderKey, x[1].orderDate, x[1].shipPriority],
            map(x[0].extendedPrice * (1 - x[0].discount)) |> sum)
          |> entries |> sortBy([-x[1], x[0][1]]) |> take(10)
          |> map([x[0][0], x[1], x[0][1], x[0][2]]) |> toList
          """,
          Q3::loop);

  private static final LocalDate DAY = LocalDate.of(1995, 3, 15);
  private static final Comparator<Pending> RANK =
      Comparator.<Pending>comparingDouble(pending -> -pending.revenue)
          .thenComparing(pending -> pending.order.orderDate());

  private static final class Pending {
    final Order order;
    double revenue;

    Pending(Order order) {
      this.order = order;
    }
  }

  private Q3() {}

  private static List<List<Object>> loop(Tables tables) {
    Set<Long> builders = new HashSet<>();
    for (Customer customer : tables.customers()) {
      if (customer.mktSegment().equals("BUILDING")) {
        builders.add(customer.custKey());
      }
    }
    Map<Long, Order> orders = new HashMap<>();
    for (Order order : tables.orders()) {
      if (order.orderDate().isBefore(DAY) && builders.contains(order.custKey())) {
        orders.put(order.orderKey(), order);
      }
    }
    Map<Long, Pending> groups = new HashMap<>();
    for (LineItem item : tables.lineItems()) {
      if (item.shipDate().isAfter(DAY)) {
        Order order = orders.get(item.orderKey());
        if (order != null) {
          groups.computeIfAbsent(order.orderKey(), key -> new Pending(order)).revenue +=
              item.extendedPrice() * (1 - item.discount());
        }
      }
    }
    PriorityQueue<Pending> best = new PriorityQueue<>(RANK.reversed());
    for (Pending next : groups.values()) {
      if (best.size() < 10) {
        best.add(next);
      } else if (RANK.compare(next, best.element()) < 0) {
        best.remove();
        best.add(next);
      }
    }
    List<Pending> top = new ArrayList<>(best);
    top.sort(RANK);
    List<List<Object>> rows = new ArrayList<>();
    for (Pending pending : top) {
      Order order = pending.order;
      rows.add(List.of(order.orderKey(), pending.revenue, order.orderDate(), order.shipPriority()));
    }
    return rows;
  }
}
