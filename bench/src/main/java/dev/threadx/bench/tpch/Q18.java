package dev.threadx.bench.tpch;

import dev.threadx.bench.tpch.table.Customer;
import dev.threadx.bench.tpch.table.LineItem;
import dev.threadx.bench.tpch.table.Order;
import dev.threadx.bench.tpch.table.Tables;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The orders of more than 300 units, with their customers. */
final class Q18 {
  static final Query QUERY =
      new Query(
          18,
          "large volume customers",
          """
          groupBy(x.orderKey, map(x.quantity) |> sum) |> entries |> filter(x[1] > 300)
          |> (large -> $orders |> join(large, x.orderKey, x[0]))
          |> join($customer, x[0].custKey, x.custKey)
          |> map({who: x[1], order: x[0][0], quantity: x[0][1][1]})
          |> sortBy([-x.order.totalPrice, x.order.orderDate]) |> take(100)
          |> map([x.who.name, x.who.custKey, x.order.orderKey, x.order.orderDate,
            x.order.totalPrice, x.quantity]) |> toList
          """,
          Q18::loop);

  private static final Comparator<Large> RANK =
      Comparator.<Large>comparingDouble(large -> -large.order().totalPrice())
          .thenComparing(large -> large.order().orderDate());

  private record Large(Customer who, Order order, double quantity) {}

  private Q18() {}

  private static List<List<Object>> loop(Tables tables) {
    Map<Long, double[]> quantities = new HashMap<>();
    for (LineItem item : tables.lineItems()) {
      quantities.computeIfAbsent(item.orderKey(), key -> new double[1])[0] += item.quantity();
    }
    Map<Long, Double> over = new HashMap<>();
    for (Map.Entry<Long, double[]> entry : quantities.entrySet()) {
      if (entry.getValue()[0] > 300) {
        over.put(entry.getKey(), entry.getValue()[0]);
      }
    }
    Map<Long, Customer> customers = new HashMap<>();
    for (Customer customer : tables.customers()) {
      customers.put(customer.custKey(), customer);
    }
    List<Large> found = new ArrayList<>();
    for (Order order : tables.orders()) {
      Double quantity = over.get(order.orderKey());
      if (quantity != null) {
        Customer who = customers.get(order.custKey());
        if (who != null) {
          found.add(new Large(who, order, quantity));
        }
      }
    }
    found.sort(RANK);
    List<List<Object>> rows = new ArrayList<>();
    for (Large large : found.subList(0, Math.min(100, found.size()))) {
      Order order = large.order();
      rows.add(
          List.of(
              large.who().name(),
              large.who().custKey(),
              order.orderKey(),
              order.orderDate(),
              order.totalPrice(),
              large.quantity()));
    }
    return rows;
  }
}
