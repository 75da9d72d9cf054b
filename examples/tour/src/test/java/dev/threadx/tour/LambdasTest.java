package dev.threadx.tour;

import static dev.threadx.Steps.any;
import static dev.threadx.Steps.sumBy;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.y;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.stream.Collectors.averagingDouble;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.summingInt;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/**
 * The pairs of docs/lambdas.md. Each call is made with the lambda, and then with its placeholder
 * form.
 */
class LambdasTest {
  public enum State {
    NEW,
    PAID,
    SENT
  }

  public record Customer(String name, String email) {}

  public record Line(String sku, int qty) {}

  public record Order(
      long id,
      Customer customer,
      double total,
      int qty,
      BigDecimal tax,
      State state,
      boolean paid,
      String note,
      LocalDate day,
      List<String> tags,
      List<Line> lines) {}

  private final LocalDate march = LocalDate.of(2024, 3, 1);
  private final Set<Long> ids = Set.of(1L, 3L);
  private final Customer ada = new Customer("ada", "ada@example.org");
  private final List<Order> orders =
      List.of(
          new Order(
              1,
              ada,
              12.5,
              2,
              new BigDecimal("2.50"),
              State.PAID,
              true,
              null,
              march,
              List.of("gift"),
              List.of(new Line("a", 2))),
          new Order(
              2,
              new Customer("lin", "lin@example.com"),
              8,
              7,
              new BigDecimal("1.60"),
              State.NEW,
              false,
              "rush it",
              march.minusDays(3),
              List.of(),
              List.of(new Line("b", 6), new Line("a", 1))),
          new Order(
              3,
              ada,
              40,
              7,
              new BigDecimal("8.00"),
              State.SENT,
              true,
              "call",
              march.plusDays(9),
              List.of("gift", "b2b"),
              List.of()));
  private final List<Map<String, Object>> rows =
      List.of(Map.of("n", 2, "city", "Oslo"), Map.of("n", 5));
  private final List<String> words = List.of("fig", "banana", "kiwi");
  private final Map<String, Integer> stock = Map.of("a", 0, "b", 4);
  private int pairs;

  private void same(Object byLambda, Object byPlaceholder) {
    assertThat(byPlaceholder).as("pair " + ++pairs).isEqualTo(byLambda);
  }

  private static <T> T changed(T value, Consumer<T> change) {
    change.accept(value);
    return value;
  }

  @Test
  void eachPairGivesOneAnswer() throws IOException {
    same(
        orders.stream().filter(o -> o.total() > 10).toList(),
        orders.stream().filter(x(Order::total).gt(10)).toList());
    same(
        orders.stream().filter(o -> o.state() == State.PAID).toList(),
        orders.stream().filter(x(Order::state).eq(State.PAID)).toList());
    same(
        orders.stream().filter(o -> o.qty() >= 1 && o.qty() <= 3).toList(),
        orders.stream().filter(x(Order::qty).between(1, 3)).toList());
    same(
        orders.stream().filter(o -> !o.day().isBefore(march)).toList(),
        orders.stream().filter(x(Order::day).ge(march)).toList());
    same(
        orders.stream().filter(o -> o.tax().compareTo(BigDecimal.valueOf(2)) > 0).toList(),
        orders.stream().filter(x(Order::tax).gt(2)).toList());
    same(
        orders.stream().filter(o -> ids.contains(o.id())).toList(),
        orders.stream().filter(x(Order::id).in(ids)).toList());
    same(
        orders.stream().filter(o -> o.tags().contains("gift")).toList(),
        orders.stream().filter(x(Order::tags).contains("gift")).toList());
    same(
        orders.stream().filter(o -> o.note() != null && o.note().startsWith("rush")).toList(),
        orders.stream().filter(x(Order::note).orElse("").startsWith("rush")).toList());
    same(
        orders.stream().filter(o -> o.lines().stream().anyMatch(l -> l.qty() > 5)).toList(),
        orders.stream().filter(x(Order::lines).then(any(x(Line::qty).gt(5)))).toList());
    same(
        orders.stream().anyMatch(o -> o.customer().email().endsWith(".org")),
        orders.stream().anyMatch(x(Order::customer).get(Customer::email).endsWith(".org")));
    same(
        orders.stream().takeWhile(o -> o.paid() || o.total() > 30).toList(),
        orders.stream().takeWhile(x(Order::paid).isTrue().or(x(Order::total).gt(30))).toList());
    same(
        changed(new ArrayList<>(orders), all -> all.removeIf(o -> o.paid() && o.note() == null)),
        changed(
            new ArrayList<>(orders),
            all -> all.removeIf(x(Order::paid).isTrue().and(x(Order::note).isNull()))));
    same(
        orders.stream().map(o -> o.customer().name()).toList(),
        orders.stream().map(x(Order::customer).get(Customer::name)).toList());
    same(
        orders.stream().map(o -> o.note() == null ? "none" : o.note()).toList(),
        orders.stream().map(x(Order::note).orElse("none")).toList());
    same(
        orders.stream().map(o -> o.note() == null ? null : o.note().strip()).toList(),
        orders.stream().map(x(Order::note).getOrNull(String::strip)).toList());
    same(
        words.stream().map(w -> w + "!").collect(joining()),
        words.stream().map(x(String::toString).add("!")).collect(joining()));
    same(
        orders.stream().mapToDouble(o -> o.total() * o.qty()).sum(),
        orders.stream().mapToDouble(x(Order::total).mul(x(Order::qty)).asDouble()).sum());
    same(
        orders.stream().mapToInt(o -> o.lines().stream().mapToInt(Line::qty).sum()).sum(),
        orders.stream().mapToInt(x(Order::lines).then(sumBy(x(Line::qty))).asInt()).sum());
    same(
        orders.stream().map(Order::tax).reduce(BigDecimal.ZERO, (a, b) -> a.add(b)),
        orders.stream().map(Order::tax).reduce(BigDecimal.ZERO, x.add(y).asOperator()));
    same(
        rows.stream().filter(r -> "Oslo".equals(r.get("city"))).toList(),
        rows.stream().filter(x.get("city").eq("Oslo")).toList());
    same(
        rows.stream().mapToLong(r -> ((Number) r.get("n")).longValue()).sum(),
        rows.stream().mapToLong(x.get("n").asLong()).sum());
    same(
        rows.stream().map(r -> r.getOrDefault("city", "?")).toList(),
        rows.stream().map(x.get("city", "?")).toList());
    same(
        IntStream.range(0, 9).filter(n -> n % 2 == 0).sum(),
        IntStream.range(0, 9).filter(x.mod(2).eq(0).onInts()).sum());
    same(
        LongStream.range(0, 9).map(n -> n * n).sum(),
        LongStream.range(0, 9).map(x.mul(x).asLong()).sum());
    same(
        DoubleStream.of(1, 3).map(d -> d / 2 + 1).sum(),
        DoubleStream.of(1, 3).map(x.div(2).add(1).asDouble()).sum());
    same(
        orders.stream().collect(groupingBy(o -> o.day().getMonth(), counting())),
        orders.stream().collect(groupingBy(x(Order::day).get(LocalDate::getMonth), counting())));
    same(
        orders.stream().collect(partitioningBy(o -> o.qty() > 5)),
        orders.stream().collect(partitioningBy(x(Order::qty).gt(5))));
    same(
        orders.stream().collect(toMap(Order::id, o -> o.total() * 1.25)),
        orders.stream().collect(toMap(Order::id, x(Order::total).mul(1.25).asDouble())));
    same(
        orders.stream()
            .collect(groupingBy(Order::qty, mapping(o -> o.customer().email(), toList()))),
        orders.stream()
            .collect(
                groupingBy(
                    Order::qty, mapping(x(Order::customer).get(Customer::email), toList()))));
    same(
        orders.stream().collect(groupingBy(Order::paid, summingInt(o -> o.tags().size()))),
        orders.stream()
            .collect(groupingBy(Order::paid, summingInt(x(Order::tags).get(List::size).asInt()))));
    same(
        orders.stream().collect(groupingBy(Order::paid, averagingDouble(o -> o.total() / o.qty()))),
        orders.stream()
            .collect(
                groupingBy(
                    Order::paid, averagingDouble(x(Order::total).div(x(Order::qty)).asDouble()))));
    same(
        orders.stream().sorted((a, b) -> Double.compare(b.total(), a.total())).toList(),
        orders.stream().sorted(x(Order::total).descending()).toList());
    same(
        orders.stream()
            .sorted(Comparator.comparing(Order::note, Comparator.nullsLast(String::compareTo)))
            .toList(),
        orders.stream().sorted(x(Order::note).ascending()).toList());
    same(
        changed(
            new ArrayList<>(orders),
            all -> all.sort(Comparator.comparing(Order::qty).thenComparing(o -> -o.total()))),
        changed(
            new ArrayList<>(orders),
            all ->
                all.sort(x(Order::qty).ascending().thenComparing(x(Order::total).descending()))));
    same(
        changed(new HashMap<>(stock), all -> all.merge("b", 1, (a, b) -> a + b)),
        changed(new HashMap<>(stock), all -> all.merge("b", 1, x.add(y).asOperator())));
    same(
        changed(new HashMap<>(stock), all -> all.entrySet().removeIf(e -> e.getValue() == 0)),
        changed(new HashMap<>(stock), all -> all.entrySet().removeIf(x.get("value").eq(0))));
    same(
        changed(new HashMap<>(stock), all -> all.computeIfAbsent("fig", k -> k.length() * 2)),
        changed(
            new HashMap<>(stock),
            all -> all.computeIfAbsent("fig", x(String::length).mul(2).asInt())));
    same(
        orders.stream().findFirst().filter(o -> o.note() != null),
        orders.stream().findFirst().filter(x(Order::note).isNotNull()));
    same(
        completedFuture(orders.get(0)).thenApply(o -> o.customer().name() + ":").join(),
        completedFuture(orders.get(0))
            .thenApply(x(Order::customer).get(Customer::name).add(":"))
            .join());
    same(
        completedFuture(2L).thenCombine(completedFuture(3L), (a, b) -> a * b).join(),
        completedFuture(2L).thenCombine(completedFuture(3L), x.mul(y).asOperator()).join());
    String tested =
        squeeze(Files.readString(Path.of("src/test/java/dev/threadx/tour/LambdasTest.java")));
    List<MatchResult> shown =
        Pattern.compile("(?m)^\\| `([^`]+)` \\| `([^`]+)` \\| `([^`]+)` \\|$")
            .matcher(Files.readString(Path.of("../../docs/lambdas.md")))
            .results()
            .toList();
    assertThat(shown)
        .hasSize(pairs)
        .hasSize(40)
        .allSatisfy(
            row -> assertThat(tested).contains(squeeze(row.group(2)), squeeze(row.group(3))));
  }

  private static String squeeze(String code) {
    return code.replace("\\|", "|").replaceAll("\\s", "");
  }
}
