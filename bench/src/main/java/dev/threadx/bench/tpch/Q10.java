package dev.threadx.bench.tpch;

import dev.threadx.bench.tpch.table.Customer;
import dev.threadx.bench.tpch.table.LineItem;
import dev.threadx.bench.tpch.table.Nation;
import dev.threadx.bench.tpch.table.Order;
import dev.threadx.bench.tpch.table.Tables;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/** The twenty customers who returned the most of a quarter's orders. */
final class Q10 {
  static final Query QUERY =
      new Query(
          10,
          "returned items",
          """
          filter(x.returnFlag == 'R')
          |> join($orders
            |> filter(x.orderDate >= date('1993-10-01') && x.orderDate < date('1994-01-01')),
            x.orderKey, x.orderKey)
          |> groupBy(x[1].custKey, map(x[0].extendedPrice * (1 - x[0].discount)) |> sum)
          |> entries |> join($customer, x[0], x.custKey)
          |> join($nation, x[1].nationKey, x.nationKey)
          |> map({revenue: x[0][0][1], who: x[0][1], nation: x[1].name})
          |> sortByDesc(x.revenue) |> take(20)
          |> map([x.who.custKey, x.who.name, x.revenue, x.who.acctBal, x.nation,
            x.who.address, x.who.phone, x.who.comment]) |> toList
          """,
          Q10::loop);

  private static final LocalDate FROM = LocalDate.of(1993, 10, 1);
  private static final LocalDate TO = LocalDate.of(1994, 1, 1);
  private static final Comparator<Loss> RANK = Comparator.comparingDouble(Loss::revenue).reversed();

  private record Loss(double revenue, Customer who, Nation nation) {}

  private Q10() {}

  private static List<List<Object>> loop(Tables tables) {
    PriorityQueue<Loss> best = new PriorityQueue<>(RANK.reversed());
    for (Loss next : losses(tables)) {
      if (best.size() < 20) {
        best.add(next);
      } else if (RANK.compare(next, best.element()) < 0) {
        best.remove();
        best.add(next);
      }
    }
    List<Loss> top = new ArrayList<>(best);
    top.sort(RANK);
    List<List<Object>> rows = new ArrayList<>();
    for (Loss loss : top) {
      Customer who = loss.who();
      rows.add(
          List.of(
              who.custKey(),
              who.name(),
              loss.revenue(),
              who.acctBal(),
              loss.nation().name(),
              who.address(),
              who.phone(),
              who.comment()));
    }
    return rows;
  }

  private static List<Loss> losses(Tables tables) {
    Map<Long, Order> orders = new HashMap<>();
    for (Order order : tables.orders()) {
      if (!order.orderDate().isBefore(FROM) && order.orderDate().isBefore(TO)) {
        orders.put(order.orderKey(), order);
      }
    }
    Map<Long, double[]> revenues = new HashMap<>();
    for (LineItem item : tables.lineItems()) {
      if (item.returnFlag().equals("R")) {
        Order order = orders.get(item.orderKey());
        if (order != null) {
          revenues.computeIfAbsent(order.custKey(), key -> new double[1])[0] +=
              item.extendedPrice() * (1 - item.discount());
        }
      }
    }
    Map<Long, Customer> customers = new HashMap<>();
    for (Customer customer : tables.customers()) {
      customers.put(customer.custKey(), customer);
    }
    Map<Long, Nation> nations = new HashMap<>();
    for (Nation nation : tables.nations()) {
      nations.put(nation.nationKey(), nation);
    }
    List<Loss> losses = new ArrayList<>();
    for (Map.Entry<Long, double[]> entry : revenues.entrySet()) {
      Customer who = customers.get(entry.getKey());
      Nation nation = who == null ? null : nations.get(who.nationKey());
      if (who != null && nation != null) {
        losses.add(new Loss(entry.getValue()[0], who, nation));
      }
    }
    return losses;
  }
}
