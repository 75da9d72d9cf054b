package dev.threadx.bench.everyday;

import dev.threadx.bench.shop.Order;
import dev.threadx.bench.shop.Shop;
import dev.threadx.bench.work.Data;
import dev.threadx.bench.work.Job;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Events as another system sends them, with times, optional fields and loose types. */
final class Events {
  /** One call of a service. */
  public record Call(
      Instant start, Instant end, String stamp, Optional<String> user, Object payload) {}

  private static final Instant FIRST = Instant.parse("2024-03-01T00:00:00Z");
  private static final Duration SLOW = Duration.ofSeconds(2);
  private static final ZoneId PARIS = ZoneId.of("Europe/Paris");
  private static final Pattern YEAR_AND_NUMBER = Pattern.compile("-(\\d+)-(\\d+)");

  private static final Supplier<List<Call>> CALLS =
      Data.shared(
          () ->
              Data.rows(
                  Job.ROWS,
                  9,
                  random -> {
                    Instant start = FIRST.plusSeconds(random.nextInt(30 * 86_400));
                    return new Call(
                        start,
                        start.plusMillis(random.nextInt(3000)),
                        start.atOffset(ZoneOffset.ofHours(random.nextInt(-5, 3))).toString(),
                        random.nextInt(4) == 0
                            ? Optional.empty()
                            : Optional.of("user" + random.nextInt(50)),
                        random.nextBoolean() ? "ok" : (Object) random.nextInt(1000));
                  }));

  private Events() {}

  static List<Job> all() {
    return List.of(
        Job.of(
            "slow calls in the past",
            "countIf(x.end - x.start > duration('PT2S') && x.start < now)",
            CALLS,
            Events::slow),
        Job.of(
            "the latest of some time stamps", "map(time(x.stamp)) |> max", CALLS, Events::latest),
        Job.of(
            "calls by local hour",
            "countBy(inZone(x.start, 'Europe/Paris').hour)",
            CALLS,
            Events::byHour),
        Job.of("calls by optional user", "countBy(x.user ?? 'anonymous')", CALLS, Events::byUser),
        Job.of("payloads by type", "countBy(typeOf(x.payload))", CALLS, Events::byType),
        Job.of(
            "overdue, by days",
            "countIf(x.shipped != null && x.shipped - x.day > 5 && x.day >= '2024-03-01')",
            Shop.ORDERS,
            Events::overdue),
        Job.of(
            "lines of a statement",
            "map(f'{format(x.day, \"d MMM\")}: {format(x.amount, \"#,##0.00\")}') |> toList",
            Shop.ORDERS,
            Events::statement),
        Job.of(
            "numbers out of references",
            "sumBy(toLong(search(x.reference, r'-(\\d+)-(\\d+)')[2]))",
            Shop.ORDERS,
            Events::numbers),
        Job.of(
            "a checked total",
            "sumBy(x.qty > 0 ? x.qty : fail('no quantity'))",
            Shop.ORDERS,
            Events::checked));
  }

  private static long slow(List<Call> calls) {
    Instant now = Instant.now();
    long count = 0;
    for (Call call : calls) {
      if (Duration.between(call.start(), call.end()).compareTo(SLOW) > 0
          && call.start().isBefore(now)) {
        count++;
      }
    }
    return count;
  }

  private static Instant latest(List<Call> calls) {
    Instant latest = Instant.MIN;
    for (Call call : calls) {
      Instant time = OffsetDateTime.parse(call.stamp()).toInstant();
      if (time.isAfter(latest)) {
        latest = time;
      }
    }
    return latest;
  }

  private static Map<Integer, Long> byHour(List<Call> calls) {
    Map<Integer, Long> counts = new LinkedHashMap<>();
    for (Call call : calls) {
      counts.merge(call.start().atZone(PARIS).getHour(), 1L, Long::sum);
    }
    return counts;
  }

  private static Map<String, Long> byUser(List<Call> calls) {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (Call call : calls) {
      counts.merge(call.user().orElse("anonymous"), 1L, Long::sum);
    }
    return counts;
  }

  private static Map<String, Long> byType(List<Call> calls) {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (Call call : calls) {
      counts.merge(
          call.payload() instanceof String
              ? "string"
              : call.payload() instanceof Integer ? "integer" : "other",
          1L,
          Long::sum);
    }
    return counts;
  }

  private static long overdue(List<Order> orders) {
    LocalDate march = LocalDate.of(2024, 3, 1);
    long count = 0;
    for (Order order : orders) {
      LocalDate shipped = order.shipped();
      if (shipped != null
          && shipped.toEpochDay() - order.day().toEpochDay() > 5
          && !order.day().isBefore(march)) {
        count++;
      }
    }
    return count;
  }

  private static List<String> statement(List<Order> orders) {
    DateTimeFormatter days = DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);
    DecimalFormat amounts =
        new DecimalFormat("#,##0.00", DecimalFormatSymbols.getInstance(Locale.ROOT));
    List<String> lines = new ArrayList<>();
    for (Order order : orders) {
      lines.add(days.format(order.day()) + ": " + amounts.format(order.amount()));
    }
    return lines;
  }

  private static long numbers(List<Order> orders) {
    Matcher matcher = YEAR_AND_NUMBER.matcher("");
    long sum = 0;
    for (Order order : orders) {
      if (!matcher.reset(order.reference()).find()) {
        throw new IllegalStateException("no number");
      }
      sum += Long.parseLong(matcher.group(2));
    }
    return sum;
  }

  private static long checked(List<Order> orders) {
    long units = 0;
    for (Order order : orders) {
      if (order.qty() <= 0) {
        throw new IllegalStateException("no quantity");
      }
      units += order.qty();
    }
    return units;
  }
}
