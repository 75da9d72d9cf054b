package dev.threadx.bench.everyday;

import dev.threadx.bench.shop.Customer;
import dev.threadx.bench.shop.Line;
import dev.threadx.bench.shop.Order;
import dev.threadx.bench.shop.Shop;
import dev.threadx.bench.shop.State;
import dev.threadx.bench.shop.Tier;
import dev.threadx.bench.work.Job;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Grouping and joining orders. */
final class Reports {

  private record Outlet(String region, String channel) {}

  private static final class Totals {
    long count;
    long units;
    double weight;
  }

  private Reports() {}

  static List<Job> all() {
    return List.of(
        Job.of(
                "a report by two keys",
                "groupBy([x.region, x.channel],"
                    + " {n: count, q: map(x.qty) |> sum, w: map(x.weight) |> mean})",
                Shop.ORDERS,
                Reports::byOutlet)
            .showingNoise(),
        Job.of("count by an enum", "countBy(x.state)", Shop.ORDERS, Reports::byState),
        Job.of(
            "orders of each customer", "groupBy(x.customerId)", Shop.ORDERS, Reports::byCustomer),
        Job.of("late and punctual", "partition(x.late)", Shop.ORDERS, Reports::lateAndPunctual),
        Job.of(
                "takings by tier, joined",
                "join($customers, x.customerId, x.id)"
                    + " |> groupBy(x[1].tier, map(x[0].amount) |> sum)",
                Shop.ORDERS,
                orders -> byTier(orders, Shop.CUSTOMERS.get()))
            .with("customers", Shop.CUSTOMERS),
        Job.of(
            "bought together",
            "flatMap(x.lines |> map(x.category) |> permutations(2)) |> countBy(x)",
            Shop.ORDERS,
            Reports::boughtTogether));
  }

  private static Map<List<String>, Map<String, Object>> byOutlet(List<Order> orders) {
    Map<Outlet, Totals> groups = new LinkedHashMap<>();
    for (Order order : orders) {
      Totals totals =
          groups.computeIfAbsent(new Outlet(order.region(), order.channel()), key -> new Totals());
      totals.count++;
      totals.units += order.qty();
      totals.weight += order.weight();
    }
    Map<List<String>, Map<String, Object>> report = new LinkedHashMap<>();
    groups.forEach(
        (outlet, totals) ->
            report.put(
                List.of(outlet.region(), outlet.channel()),
                Map.of("n", totals.count, "q", totals.units, "w", totals.weight / totals.count)));
    return report;
  }

  private static Map<State, Long> byState(List<Order> orders) {
    Map<State, long[]> counts = new EnumMap<>(State.class);
    for (Order order : orders) {
      counts.computeIfAbsent(order.state(), key -> new long[1])[0]++;
    }
    Map<State, Long> report = new EnumMap<>(State.class);
    counts.forEach((state, count) -> report.put(state, count[0]));
    return report;
  }

  private static Map<Long, List<Order>> byCustomer(List<Order> orders) {
    Map<Long, List<Order>> groups = new LinkedHashMap<>();
    for (Order order : orders) {
      groups.computeIfAbsent(order.customerId(), key -> new ArrayList<>()).add(order);
    }
    return groups;
  }

  private static List<List<Order>> lateAndPunctual(List<Order> orders) {
    List<Order> late = new ArrayList<>();
    List<Order> punctual = new ArrayList<>();
    for (Order order : orders) {
      (order.late() ? late : punctual).add(order);
    }
    return List.of(late, punctual);
  }

  private static Map<Tier, BigDecimal> byTier(List<Order> orders, List<Customer> customers) {
    Map<Long, Customer> byId = new HashMap<>();
    for (Customer customer : customers) {
      byId.put(customer.id(), customer);
    }
    Map<Tier, BigDecimal> totals = new EnumMap<>(Tier.class);
    for (Order order : orders) {
      Customer customer = byId.get(order.customerId());
      if (customer != null) {
        totals.merge(customer.tier(), order.amount(), BigDecimal::add);
      }
    }
    return totals;
  }

  private static Map<List<String>, Long> boughtTogether(List<Order> orders) {
    Map<List<String>, long[]> counts = new LinkedHashMap<>();
    for (Order order : orders) {
      List<Line> lines = order.lines();
      for (int i = 0; i < lines.size(); i++) {
        for (int j = 0; j < lines.size(); j++) {
          if (i != j) {
            List<String> pair = List.of(lines.get(i).category(), lines.get(j).category());
            counts.computeIfAbsent(pair, key -> new long[1])[0]++;
          }
        }
      }
    }
    Map<List<String>, Long> report = new LinkedHashMap<>();
    counts.forEach((pair, count) -> report.put(pair, count[0]));
    return report;
  }
}
