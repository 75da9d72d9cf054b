package dev.threadx.bench.everyday;

import dev.threadx.bench.shop.Line;
import dev.threadx.bench.shop.Order;
import dev.threadx.bench.shop.Shop;
import dev.threadx.bench.shop.State;
import dev.threadx.bench.work.Job;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;

/** Sorting orders, and keeping the first or last few. */
final class Rankings {

  /** Of two equal amounts the earlier order ranks higher, as a stable sort has it. */
  private static final Comparator<Order> BY_RANK =
      Comparator.comparing(Order::amount)
          .thenComparing(Comparator.comparingLong(Order::id).reversed());

  private static final Comparator<Order> BY_REGION_AND_DAY =
      Comparator.comparing(Order::region).thenComparing(Order::day);

  private Rankings() {}

  static List<Job> all() {
    return List.of(
        Job.of(
                "top ten",
                "sortByDesc(x.amount) |> take(10) |> toList",
                Shop.ORDERS,
                Rankings::topTen)
            .showingNoise(),
        Job.of(
            "best sellers",
            "flatMap(x.lines) |> groupBy(x.sku, map(x.qty) |> sum) |> entries"
                + " |> sortByDesc(x[1]) |> take(5) |> map(x[0]) |> toList",
            Shop.ORDERS,
            Rankings::bestSellers),
        Job.of(
            "sorted by two keys",
            "filter(x.state == 'PAID') |> sortBy([x.region, x.day])",
            Shop.ORDERS,
            Rankings::pickingList),
        Job.of(
            "a page of results",
            "filter(x.channel == 'web') |> skip(2000) |> take(50)"
                + " |> map({id: x.id, amount: x.amount}) |> toList",
            Shop.ORDERS,
            Rankings::page),
        Job.of(
            "first order of each customer",
            "distinctBy(x.customerId) |> toList",
            Shop.ORDERS,
            Rankings::firstOrders));
  }

  private static List<Order> topTen(List<Order> orders) {
    PriorityQueue<Order> best = new PriorityQueue<>(BY_RANK);
    for (Order order : orders) {
      if (best.size() < 10) {
        best.add(order);
      } else if (order.amount().compareTo(best.element().amount()) > 0) {
        best.remove();
        best.add(order);
      }
    }
    List<Order> top = new ArrayList<>(best);
    top.sort(BY_RANK.reversed());
    return top;
  }

  private static List<String> bestSellers(List<Order> orders) {
    Map<String, long[]> units = new LinkedHashMap<>();
    for (Order order : orders) {
      for (Line line : order.lines()) {
        units.computeIfAbsent(line.sku(), key -> new long[1])[0] += line.qty();
      }
    }
    List<Map.Entry<String, long[]>> ranked = new ArrayList<>(units.entrySet());
    ranked.sort((a, b) -> Long.compare(b.getValue()[0], a.getValue()[0]));
    List<String> skus = new ArrayList<>();
    for (Map.Entry<String, long[]> entry : ranked.subList(0, 5)) {
      skus.add(entry.getKey());
    }
    return skus;
  }

  private static List<Order> pickingList(List<Order> orders) {
    List<Order> paid = new ArrayList<>();
    for (Order order : orders) {
      if (order.state() == State.PAID) {
        paid.add(order);
      }
    }
    paid.sort(BY_REGION_AND_DAY);
    return paid;
  }

  private static List<Map<String, Object>> page(List<Order> orders) {
    List<Map<String, Object>> page = new ArrayList<>();
    int seen = 0;
    for (Order order : orders) {
      if (order.channel().equals("web") && ++seen > 2000) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("id", order.id());
        row.put("amount", order.amount());
        page.add(row);
        if (page.size() == 50) {
          break;
        }
      }
    }
    return page;
  }

  private static List<Order> firstOrders(List<Order> orders) {
    Set<Long> seen = new HashSet<>();
    List<Order> firsts = new ArrayList<>();
    for (Order order : orders) {
      if (seen.add(order.customerId())) {
        firsts.add(order);
      }
    }
    return firsts;
  }
}
