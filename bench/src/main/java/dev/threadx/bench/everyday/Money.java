package dev.threadx.bench.everyday;

import dev.threadx.bench.shop.Line;
import dev.threadx.bench.shop.Order;
import dev.threadx.bench.shop.Shop;
import dev.threadx.bench.shop.State;
import dev.threadx.bench.work.Job;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Comparing, multiplying and adding {@code BigDecimal}s. */
final class Money {

  private static final BigDecimal LARGE = new BigDecimal("250.25");
  private static final BigDecimal WITH_VAT = new BigDecimal("1.19");
  private static final BigDecimal CREDIT_LIMIT = BigDecimal.valueOf(500);

  private Money() {}

  static List<Job> all() {
    return List.of(
        Job.of(
            "amounts over a limit",
            "filter(x.amount > 250.25) |> count",
            Shop.ORDERS,
            Money::large),
        Job.of("revenue", "map(x.amount * x.qty) |> sum", Shop.ORDERS, Money::revenue)
            .showingNoise(),
        Job.of(
            "gross amounts, rounded",
            "map(round(x.amount * 1.19, 2)) |> sum",
            Shop.ORDERS,
            Money::gross),
        Job.of(
            "baskets over a limit",
            "filter((x.lines |> map(x.price * x.qty) |> sum) > 500) |> count",
            Shop.ORDERS,
            Money::overLimit),
        Job.of(
            "sales by category",
            "flatMap(x.lines) |> groupBy(x.category, map(x.price * x.qty) |> sum)",
            Shop.ORDERS,
            Money::byCategory),
        Job.of(
            "takings by month",
            "filter(x.state != 'CANCELLED')"
                + " |> groupBy(x.day.monthValue, map(x.amount) |> sum)",
            Shop.ORDERS,
            Money::byMonth));
  }

  private static long large(List<Order> orders) {
    long count = 0;
    for (Order order : orders) {
      if (order.amount().compareTo(LARGE) > 0) {
        count++;
      }
    }
    return count;
  }

  private static BigDecimal revenue(List<Order> orders) {
    BigDecimal total = BigDecimal.ZERO;
    for (Order order : orders) {
      total = total.add(order.amount().multiply(BigDecimal.valueOf(order.qty())));
    }
    return total;
  }

  private static BigDecimal gross(List<Order> orders) {
    BigDecimal total = BigDecimal.ZERO;
    for (Order order : orders) {
      total = total.add(order.amount().multiply(WITH_VAT).setScale(2, RoundingMode.HALF_UP));
    }
    return total;
  }

  private static long overLimit(List<Order> orders) {
    long count = 0;
    for (Order order : orders) {
      BigDecimal total = BigDecimal.ZERO;
      for (Line line : order.lines()) {
        total = total.add(line.price().multiply(BigDecimal.valueOf(line.qty())));
      }
      if (total.compareTo(CREDIT_LIMIT) > 0) {
        count++;
      }
    }
    return count;
  }

  private static Map<String, BigDecimal> byCategory(List<Order> orders) {
    Map<String, BigDecimal> totals = new LinkedHashMap<>();
    for (Order order : orders) {
      for (Line line : order.lines()) {
        totals.merge(
            line.category(),
            line.price().multiply(BigDecimal.valueOf(line.qty())),
            BigDecimal::add);
      }
    }
    return totals;
  }

  private static Map<Integer, BigDecimal> byMonth(List<Order> orders) {
    Map<Integer, BigDecimal> totals = new LinkedHashMap<>();
    for (Order order : orders) {
      if (order.state() != State.CANCELLED) {
        totals.merge(order.day().getMonthValue(), order.amount(), BigDecimal::add);
      }
    }
    return totals;
  }
}
