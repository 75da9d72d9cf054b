package dev.threadx.bench.everyday;

import dev.threadx.bench.shop.Employee;
import dev.threadx.bench.shop.Order;
import dev.threadx.bench.shop.Reading;
import dev.threadx.bench.shop.Shop;
import dev.threadx.bench.shop.State;
import dev.threadx.bench.work.Job;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Figures about a whole table. */
final class Statistics {
  private Statistics() {}

  static List<Job> all() {
    return List.of(
        Job.of(
            "units of paid orders",
            "filter(x.state == 'PAID') |> sumBy(x.qty)",
            Shop.ORDERS,
            Statistics::paidUnits),
        Job.of(
            "lateness by region",
            "groupBy('region', {late: countIf(x.late), kg: meanBy(x.weight)})",
            Shop.ORDERS,
            Statistics::lateness),
        Job.of(
            "mean rating, some unrated, beans",
            "map(x.rating) |> nonNull |> mean",
            Shop.EMPLOYEES,
            Statistics::meanRating),
        Job.of(
            "the median weight",
            "map(x.weight) |> median",
            Shop.ORDERS,
            orders -> quantile(orders, 0.5)),
        Job.of(
            "a percentile of weights",
            "map(x.weight) |> percentile(75)",
            Shop.ORDERS,
            orders -> quantile(orders, 0.75)),
        Job.of(
            "the spread of readings", "map(x.value) |> stddev", Shop.READINGS, Statistics::spread),
        Job.of(
            "a geometric mean",
            "meanBy(log(x.weight)) |> exp",
            Shop.ORDERS,
            Statistics::geometricMean),
        Job.of(
            "orders of magnitude",
            "countBy(floor(log10(x.weight)))",
            Shop.ORDERS,
            Statistics::magnitudes),
        Job.of(
            "a running balance",
            "scan(toDecimal(0), x + y.amount) |> toList",
            Shop.ORDERS,
            Statistics::balances),
        Job.of(
            "peaks",
            "window(3) |> countIf(x[1].value > x[0].value && x[1].value > x[2].value)",
            Shop.READINGS,
            Statistics::peaks));
  }

  private static long paidUnits(List<Order> orders) {
    long units = 0;
    for (Order order : orders) {
      if (order.state() == State.PAID) {
        units += order.qty();
      }
    }
    return units;
  }

  private static final class Tally {
    long all;
    long late;
    double kg;
  }

  private static Map<String, Map<String, Object>> lateness(List<Order> orders) {
    Map<String, Tally> tallies = new LinkedHashMap<>();
    for (Order order : orders) {
      Tally tally = tallies.computeIfAbsent(order.region(), region -> new Tally());
      tally.all++;
      tally.late += order.late() ? 1 : 0;
      tally.kg += order.weight();
    }
    Map<String, Map<String, Object>> report = new LinkedHashMap<>();
    tallies.forEach(
        (region, tally) ->
            report.put(region, Map.of("late", tally.late, "kg", tally.kg / (double) tally.all)));
    return report;
  }

  private static double meanRating(List<Employee> employees) {
    long sum = 0;
    int count = 0;
    for (Employee employee : employees) {
      Integer rating = employee.getRating();
      if (rating != null) {
        sum += rating;
        count++;
      }
    }
    return (double) sum / count;
  }

  private static double quantile(List<Order> orders, double share) {
    double[] weights = new double[orders.size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = orders.get(i).weight();
    }
    Arrays.sort(weights);
    double rank = share * (weights.length - 1);
    int below = (int) rank;
    return weights[below] + (weights[below + 1] - weights[below]) * (rank - below);
  }

  private static double spread(List<Reading> readings) {
    int count = 0;
    double mean = 0;
    double squares = 0;
    for (Reading reading : readings) {
      double distance = reading.value() - mean;
      mean += distance / ++count;
      squares += distance * (reading.value() - mean);
    }
    return Math.sqrt(squares / (count - 1));
  }

  private static double geometricMean(List<Order> orders) {
    double logs = 0;
    for (Order order : orders) {
      logs += Math.log(order.weight());
    }
    return Math.exp(logs / orders.size());
  }

  private static Map<Long, Long> magnitudes(List<Order> orders) {
    Map<Long, Long> counts = new LinkedHashMap<>();
    for (Order order : orders) {
      counts.merge((long) Math.floor(Math.log10(order.weight())), 1L, Long::sum);
    }
    return counts;
  }

  private static List<BigDecimal> balances(List<Order> orders) {
    List<BigDecimal> balances = new ArrayList<>();
    BigDecimal balance = BigDecimal.ZERO;
    for (Order order : orders) {
      balance = balance.add(order.amount());
      balances.add(balance);
    }
    return balances;
  }

  private static long peaks(List<Reading> readings) {
    long peaks = 0;
    for (int i = 2; i < readings.size(); i++) {
      double middle = readings.get(i - 1).value();
      if (middle > readings.get(i - 2).value() && middle > readings.get(i).value()) {
        peaks++;
      }
    }
    return peaks;
  }
}
