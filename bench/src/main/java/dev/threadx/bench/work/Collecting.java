package dev.threadx.bench.work;

import static dev.threadx.Threadx.parse;
import static java.util.stream.Collectors.groupingBy;

import dev.threadx.Options;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Grouping, sorting and joining, beside {@code Stream} and its collectors. */
final class Collecting {
  private static final int SIZE = 16_384;
  private static final int NAMES = 500;

  private Collecting() {}

  static List<Workload> all() {
    return List.of(
        of(
            "group into lists",
            "groupBy(x.name)",
            (rows, names) -> rows.stream().collect(groupingBy(Order::name))),
        of(
            "group and sum",
            "groupBy(x.name, map(x.qty) |> sum)",
            (rows, names) ->
                rows.stream().collect(groupingBy(Order::name, Collectors.summingLong(Order::qty)))),
        of(
            "count by a number",
            "countBy(x.qty)",
            (rows, names) -> rows.stream().collect(groupingBy(Order::qty, Collectors.counting()))),
        of(
            "sort by a double",
            "sortBy(x.total)",
            (rows, names) ->
                rows.stream().sorted(Comparator.comparingDouble(Order::total)).toList()),
        of(
            "sort by a string",
            "sortBy(x.name)",
            (rows, names) -> rows.stream().sorted(Comparator.comparing(Order::name)).toList()),
        of(
            "join and sum",
            "join($names, x.name, x.name) |> map(x[0].qty * x[1].qty) |> sum",
            Collecting::join));
  }

  private static long join(List<Order> rows, List<Order> names) {
    Map<String, List<Order>> index = names.stream().collect(groupingBy(Order::name));
    return rows.stream()
        .mapMultiToLong(
            (row, out) -> {
              for (Order match : index.getOrDefault(row.name(), List.of())) {
                out.accept((long) row.qty() * match.qty());
              }
            })
        .sum();
  }

  private static Workload of(
      String name, String text, BiFunction<List<Order>, List<Order>, Object> stream) {
    Supplier<List<Order>> names =
        Data.shared(
            () ->
                Data.rows(
                    NAMES, 2, random -> new Order(random.nextInt(1000), 0, Data.word(random))));
    Supplier<List<Order>> rows =
        Data.shared(
            () ->
                Data.rows(
                    SIZE,
                    1,
                    random ->
                        new Order(
                            random.nextInt(1000),
                            random.nextDouble(),
                            names.get().get(random.nextInt(NAMES)).name())));
    return new Workload(Workload.Group.COLLECTING, name, text, SIZE)
        .baseline(
            Workload.STREAM, () -> Pipelines.on(rows.get(), all -> stream.apply(all, names.get())))
        .add(
            Workload.THREADX,
            () ->
                Pipelines.on(
                    rows.get(),
                    parse(text, Options.trusted()).with("names", names.get()).compile()));
  }
}
