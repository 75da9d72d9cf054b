package dev.threadx.bench.everyday;

import dev.threadx.bench.shop.Address;
import dev.threadx.bench.shop.Customer;
import dev.threadx.bench.shop.Order;
import dev.threadx.bench.shop.Shop;
import dev.threadx.bench.shop.Tier;
import dev.threadx.bench.work.Job;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Matching, searching, splitting and building strings. */
final class Texts {

  private static final Pattern INVOICE = Pattern.compile("INV-[0-9]{4}-[0-9]{5,6}");
  private static final Pattern EMAIL = Pattern.compile("[A-Za-z0-9._]+@[a-z0-9.]+[.][a-z]{2,}");

  private Texts() {}

  static List<Job> all() {
    return List.of(
        Job.of(
            "references that match",
            "filter(matches(x.reference, 'INV-[0-9]{4}-[0-9]{5,6}')) |> count",
            Shop.ORDERS,
            Texts::invoices),
        Job.of(
            "malformed emails",
            "filter(!matches(x.email, '[A-Za-z0-9._]+@[a-z0-9.]+[.][a-z]{2,}'))"
                + " |> map(x.id) |> toList",
            Shop.CUSTOMERS,
            Texts::malformed),
        Job.of("labels", "map(x.region + '/' + str(x.id)) |> toList", Shop.ORDERS, Texts::labels)
            .showingNoise(),
        Job.of(
            "a search of notes",
            "filter('refund' in lower(x.note)) |> count",
            Shop.CUSTOMERS,
            Texts::refunds),
        Job.of(
            "word counts",
            "flatMap(split(x.note, ' ')) |> countBy(x)",
            Shop.CUSTOMERS,
            Texts::wordCounts),
        Job.of(
            "a mailing list",
            "filter(x.tier == 'GOLD') |> map(x.name + ' <' + x.email + '>')" + " |> joining(', ')",
            Shop.CUSTOMERS,
            Texts::mailingList),
        Job.of(
            "cities, some unknown",
            "map(x.address?.city ?? 'unknown') |> distinct |> sort",
            Shop.CUSTOMERS,
            Texts::cities));
  }

  private static long invoices(List<Order> orders) {
    long count = 0;
    for (Order order : orders) {
      if (INVOICE.matcher(order.reference()).matches()) {
        count++;
      }
    }
    return count;
  }

  private static List<Long> malformed(List<Customer> customers) {
    List<Long> ids = new ArrayList<>();
    for (Customer customer : customers) {
      if (!EMAIL.matcher(customer.email()).matches()) {
        ids.add(customer.id());
      }
    }
    return ids;
  }

  private static List<String> labels(List<Order> orders) {
    List<String> labels = new ArrayList<>(orders.size());
    for (Order order : orders) {
      labels.add(order.region() + "/" + order.id());
    }
    return labels;
  }

  private static long refunds(List<Customer> customers) {
    long count = 0;
    for (Customer customer : customers) {
      if (customer.note().toLowerCase(Locale.ROOT).contains("refund")) {
        count++;
      }
    }
    return count;
  }

  private static Map<String, Long> wordCounts(List<Customer> customers) {
    Map<String, long[]> counts = new LinkedHashMap<>();
    for (Customer customer : customers) {
      for (String word : customer.note().split(" ", -1)) {
        counts.computeIfAbsent(word, key -> new long[1])[0]++;
      }
    }
    Map<String, Long> report = new LinkedHashMap<>();
    counts.forEach((word, count) -> report.put(word, count[0]));
    return report;
  }

  private static String mailingList(List<Customer> customers) {
    StringBuilder list = new StringBuilder();
    for (Customer customer : customers) {
      if (customer.tier() == Tier.GOLD) {
        if (!list.isEmpty()) {
          list.append(", ");
        }
        list.append(customer.name()).append(" <").append(customer.email()).append('>');
      }
    }
    return list.toString();
  }

  private static List<String> cities(List<Customer> customers) {
    Set<String> cities = new HashSet<>();
    for (Customer customer : customers) {
      Address address = customer.address();
      cities.add(address == null ? "unknown" : address.city());
    }
    List<String> sorted = new ArrayList<>(cities);
    Collections.sort(sorted);
    return sorted;
  }
}
