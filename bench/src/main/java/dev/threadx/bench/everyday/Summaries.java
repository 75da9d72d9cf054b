package dev.threadx.bench.everyday;

import dev.threadx.bench.shop.Line;
import dev.threadx.bench.shop.Order;
import dev.threadx.bench.shop.Shop;
import dev.threadx.bench.work.Job;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Folding orders into one answer. */
final class Summaries {
  private static final long WANTED = Shop.FIRST_ORDER + 7_777;

  private Summaries() {}

  static List<Job> all() {
    return List.of(
        Job.of(
            "a row in passing",
            "map({kg: x.weight * x.qty, late: x.late}) |> filter(!x.late)" + " |> map(x.kg) |> sum",
            Shop.ORDERS,
            Summaries::punctualWeight),
        Job.of("the heaviest order", "maxBy(x.weight * x.qty)", Shop.ORDERS, Summaries::heaviest),
        Job.of(
            "three totals at once",
            "[count, map(x.weight) |> max, map(x.qty) |> sum]",
            Shop.ORDERS,
            Summaries::totals),
        Job.of(
            "the earliest and latest day",
            "map(x.day) |> [min, max]",
            Shop.ORDERS,
            Summaries::span),
        Job.of(
            "mean days to ship",
            "filter(x.shipped != null)"
                + " |> map(x.shipped.toEpochDay() - x.day.toEpochDay()) |> mean",
            Shop.ORDERS,
            Summaries::daysToShip),
        Job.of(
            "all orders are sound",
            "all(x.qty > 0 && (x.lines |> none(x.price <= 0)))",
            Shop.ORDERS,
            Summaries::sound),
        Job.of(
                "the one order with an id",
                "filter(x.id == $id) |> single",
                Shop.ORDERS,
                Summaries::byId)
            .with("id", () -> WANTED),
        Job.of(
            "customers with a late order",
            "filter(x.late) |> map(x.customerId) |> toSet",
            Shop.ORDERS,
            Summaries::letDown));
  }

  private static double punctualWeight(List<Order> orders) {
    double kg = 0;
    for (Order order : orders) {
      if (!order.late()) {
        kg += order.weight() * order.qty();
      }
    }
    return kg;
  }

  private static Order heaviest(List<Order> orders) {
    Order best = orders.get(0);
    double most = Double.NEGATIVE_INFINITY;
    for (Order order : orders) {
      double kg = order.weight() * order.qty();
      if (kg > most) {
        most = kg;
        best = order;
      }
    }
    return best;
  }

  private static List<Object> totals(List<Order> orders) {
    double heaviest = Double.NEGATIVE_INFINITY;
    long units = 0;
    for (Order order : orders) {
      heaviest = Math.max(heaviest, order.weight());
      units += order.qty();
    }
    return List.of((long) orders.size(), heaviest, units);
  }

  private static List<LocalDate> span(List<Order> orders) {
    LocalDate earliest = LocalDate.MAX;
    LocalDate latest = LocalDate.MIN;
    for (Order order : orders) {
      LocalDate day = order.day();
      if (day.isBefore(earliest)) {
        earliest = day;
      }
      if (day.isAfter(latest)) {
        latest = day;
      }
    }
    return List.of(earliest, latest);
  }

  private static double daysToShip(List<Order> orders) {
    long days = 0;
    long count = 0;
    for (Order order : orders) {
      LocalDate shipped = order.shipped();
      if (shipped != null) {
        days += shipped.toEpochDay() - order.day().toEpochDay();
        count++;
      }
    }
    return (double) days / count;
  }

  private static boolean sound(List<Order> orders) {
    for (Order order : orders) {
      if (order.qty() <= 0) {
        return false;
      }
      for (Line line : order.lines()) {
        if (line.price().signum() <= 0) {
          return false;
        }
      }
    }
    return true;
  }

  private static Order byId(List<Order> orders) {
    Order found = null;
    for (Order order : orders) {
      if (order.id() == WANTED) {
        if (found != null) {
          throw new IllegalStateException("two orders have one id");
        }
        found = order;
      }
    }
    return Objects.requireNonNull(found);
  }

  private static Set<Long> letDown(List<Order> orders) {
    Set<Long> ids = new LinkedHashSet<>();
    for (Order order : orders) {
      if (order.late()) {
        ids.add(order.customerId());
      }
    }
    return ids;
  }
}
