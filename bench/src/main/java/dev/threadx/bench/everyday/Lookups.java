package dev.threadx.bench.everyday;

import dev.threadx.bench.shop.Customer;
import dev.threadx.bench.shop.Order;
import dev.threadx.bench.shop.Shop;
import dev.threadx.bench.work.Data;
import dev.threadx.bench.work.Job;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** One table looked up in another, or made into a map. */
final class Lookups {
  /** Every third customer. */
  private static final Supplier<List<Customer>> MEMBERS =
      Data.shared(
          () ->
              new ArrayList<>(Shop.CUSTOMERS.get().stream().filter(c -> c.id() % 3 == 0).toList()));

  private Lookups() {}

  static List<Job> all() {
    return List.of(
        Job.of("names by id", "toMap(x.id, x.name)", Shop.CUSTOMERS, Lookups::namesById),
        Job.of(
            "ids by name, from pairs",
            "map([x.name + str(x.id), x.id]) |> fromEntries",
            Shop.CUSTOMERS,
            Lookups::idsByName),
        Job.of(
                "orders with or without a member",
                "leftJoin($members, x.customerId, x.id) |> countBy(x[1]?.tier ?? 'guest')",
                Shop.ORDERS,
                Lookups::byMembership)
            .with("members", MEMBERS),
        Job.of(
                "customers who never ordered",
                "map(x.id) |> except($orders |> map(x.customerId)) |> toList",
                Shop.CUSTOMERS,
                customers -> among(customers, false))
            .with("orders", Shop.ORDERS),
        Job.of(
                "customers who did",
                "map(x.id) |> intersect($orders |> map(x.customerId)) |> toList",
                Shop.CUSTOMERS,
                customers -> among(customers, true))
            .with("orders", Shop.ORDERS));
  }

  private static Map<Long, String> namesById(List<Customer> customers) {
    Map<Long, String> names = new LinkedHashMap<>();
    for (Customer customer : customers) {
      if (names.put(customer.id(), customer.name()) != null) {
        throw new IllegalStateException("two customers have one id");
      }
    }
    return names;
  }

  private static Map<String, Long> idsByName(List<Customer> customers) {
    Map<String, Long> ids = new LinkedHashMap<>();
    for (Customer customer : customers) {
      if (ids.put(customer.name() + customer.id(), customer.id()) != null) {
        throw new IllegalStateException("two customers have one name");
      }
    }
    return ids;
  }

  private static Map<Object, Long> byMembership(List<Order> orders) {
    Map<Long, Customer> members = new HashMap<>();
    for (Customer member : MEMBERS.get()) {
      members.put(member.id(), member);
    }
    Map<Object, Long> counts = new LinkedHashMap<>();
    for (Order order : orders) {
      Customer member = members.get(order.customerId());
      counts.merge(member == null ? "guest" : member.tier(), 1L, Long::sum);
    }
    return counts;
  }

  private static List<Long> among(List<Customer> customers, boolean wanted) {
    Set<Long> buyers = new HashSet<>();
    for (Order order : Shop.ORDERS.get()) {
      buyers.add(order.customerId());
    }
    List<Long> ids = new ArrayList<>();
    for (Customer customer : customers) {
      if (buyers.contains(customer.id()) == wanted) {
        ids.add(customer.id());
      }
    }
    return ids;
  }
}
