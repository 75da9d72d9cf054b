package dev.threadx.bench.everyday;

import dev.threadx.bench.shop.Line;
import dev.threadx.bench.shop.Order;
import dev.threadx.bench.shop.Shop;
import dev.threadx.bench.shop.State;
import dev.threadx.bench.work.Data;
import dev.threadx.bench.work.Job;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Picking orders by sets, enums, dates and nullable fields. */
final class Selections {

  private static final LocalDate MARCH = LocalDate.of(2024, 3, 1);
  private static final LocalDate APRIL = LocalDate.of(2024, 4, 1);
  private static final LocalDate JULY = LocalDate.of(2024, 7, 1);
  private static final Set<String> NEAR = Set.of("north", "east", "central");
  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  /** The first 6,000 orders are no newer. */
  private static final long LAST_SEEN = Shop.FIRST_ORDER + 5_999;

  /** The ids of 1,000 customers, who place a third of the orders. */
  private static final Supplier<Set<Long>> WATCHED =
      Data.shared(
          () ->
              new Random(6)
                  .longs(Shop.FIRST_CUSTOMER, Shop.FIRST_CUSTOMER + Shop.BUYERS)
                  .distinct()
                  .limit(1_000)
                  .boxed()
                  .collect(Collectors.toCollection(HashSet::new)));

  private Selections() {}

  static List<Job> all() {
    return List.of(
        Job.of(
                "ids in a set",
                "filter(x.customerId in $ids) |> count",
                Shop.ORDERS,
                orders -> watched(orders, WATCHED.get()))
            .with("ids", WATCHED),
        Job.forEachRow(
                "ids in a set, a call for each row",
                "x.customerId in $ids",
                Shop.ORDERS,
                orders -> watched(orders, WATCHED.get()))
            .with("ids", WATCHED),
        Job.forEachRow(
            "a rule, a call for each row",
            "x.state in ['NEW', 'PAID'] && x.amount >= 100 && x.coupon == null",
            Shop.ORDERS,
            Selections::freeShipping),
        Job.of(
            "regions in a list",
            "filter(x.region in ['north', 'east', 'central']) |> map(x.qty) |> sum",
            Shop.ORDERS,
            Selections::unitsNearby),
        Job.of(
                "an enum by name",
                "filter(x.state == 'PAID') |> count",
                Shop.ORDERS,
                Selections::paid)
            .showingNoise(),
        Job.of(
            "since a date",
            "filter(x.day >= date('2024-03-01')) |> count",
            Shop.ORDERS,
            Selections::sinceMarch),
        Job.of(
                "a range of dates",
                "filter(x.day >= $from && x.day < $to) |> map(x.weight) |> sum",
                Shop.ORDERS,
                Selections::weightInQuarter)
            .with("from", () -> APRIL)
            .with("to", () -> JULY),
        Job.of(
                "only the newest rows pass",
                "filter(x.id > $lastSeen) |> filter(x.state != 'CANCELLED')"
                    + " |> map(x.weight * x.qty) |> sum",
                Shop.ORDERS,
                Selections::newWeight)
            .with("lastSeen", () -> LAST_SEEN),
        Job.of(
            "ids of gifts",
            "filter('gift' in x.tags && x.shipped == null) |> map(x.id) |> toList",
            Shop.ORDERS,
            Selections::giftsToWrap),
        Job.of(
            "any line item",
            "filter(x.lines |> any(x.category == 'tools' && x.qty > 2)) |> count",
            Shop.ORDERS,
            Selections::withTools));
  }

  private static long watched(List<Order> orders, Set<Long> ids) {
    long count = 0;
    for (Order order : orders) {
      if (ids.contains(order.customerId())) {
        count++;
      }
    }
    return count;
  }

  private static long freeShipping(List<Order> orders) {
    long count = 0;
    for (Order order : orders) {
      if ((order.state() == State.NEW || order.state() == State.PAID)
          && order.amount().compareTo(HUNDRED) >= 0
          && order.coupon() == null) {
        count++;
      }
    }
    return count;
  }

  private static long unitsNearby(List<Order> orders) {
    long units = 0;
    for (Order order : orders) {
      if (NEAR.contains(order.region())) {
        units += order.qty();
      }
    }
    return units;
  }

  private static long paid(List<Order> orders) {
    long count = 0;
    for (Order order : orders) {
      if (order.state() == State.PAID) {
        count++;
      }
    }
    return count;
  }

  private static long sinceMarch(List<Order> orders) {
    long count = 0;
    for (Order order : orders) {
      if (!order.day().isBefore(MARCH)) {
        count++;
      }
    }
    return count;
  }

  private static double weightInQuarter(List<Order> orders) {
    double weight = 0;
    for (Order order : orders) {
      if (!order.day().isBefore(APRIL) && order.day().isBefore(JULY)) {
        weight += order.weight();
      }
    }
    return weight;
  }

  private static double newWeight(List<Order> orders) {
    double weight = 0;
    for (Order order : orders) {
      if (order.id() > LAST_SEEN && order.state() != State.CANCELLED) {
        weight += order.weight() * order.qty();
      }
    }
    return weight;
  }

  private static List<Long> giftsToWrap(List<Order> orders) {
    List<Long> ids = new ArrayList<>();
    for (Order order : orders) {
      if (order.tags().contains("gift") && order.shipped() == null) {
        ids.add(order.id());
      }
    }
    return ids;
  }

  private static long withTools(List<Order> orders) {
    long count = 0;
    for (Order order : orders) {
      for (Line line : order.lines()) {
        if (line.category().equals("tools") && line.qty() > 2) {
          count++;
          break;
        }
      }
    }
    return count;
  }
}
