package dev.threadx.bench.work;

import static dev.threadx.Steps.count;
import static dev.threadx.Steps.filter;
import static dev.threadx.Steps.len;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static dev.threadx.Threadx.xl;

import java.util.List;
import java.util.function.Supplier;

/**
 * Expressions that are written where a lambda would be, and so are built anew on each call, with
 * constants that change from call to call.
 */
final class InPlace {
  private static final int CALLS = 256;
  private static final int LONG = 10_000;
  private static final int MEDIUM = 500;
  private static final String FILTER =
      "stream.filter(x.get(\"qty\").gt(n).and(x.get(\"total\").lt(most)))";

  /** One call, with a number that changes. */
  private interface Call<T> {
    long on(T input, int n);
  }

  private InPlace() {}

  @SuppressWarnings("StringCaseLocaleUsage") // Both sides call the same method.
  static List<Workload> all() {
    Call<List<Order>> byLambda =
        (rows, n) -> {
          double most = 50.0 + n;
          return rows.stream().filter(o -> o.qty() > n && o.total() < most).count();
        };
    Call<List<Order>> byPlaceholder =
        (rows, n) ->
            rows.stream().filter(x.get("qty").gt(n).and(x.get("total").lt(50.0 + n))).count();
    Call<List<Order>> byTyped =
        (rows, n) ->
            rows.stream().filter(x(Order::qty).gt(n).and(x(Order::total).lt(50.0 + n))).count();
    Supplier<List<List<Order>>> longLists = lists(LONG, 4);
    Supplier<List<List<Order>>> shortLists =
        Data.shared(
            () ->
                Data.rows(
                    CALLS,
                    1,
                    random -> Data.rows(2 + random.nextInt(3), random.nextLong(), Data::order)));
    return List.of(
        of("a filter over 10,000", FILTER, longLists, 4, byLambda, byPlaceholder)
            .add("Threadx, typed", task(longLists, byTyped)),
        of("a filter over about three", FILTER, shortLists, CALLS, byLambda, byPlaceholder)
            .add("Threadx, typed", task(shortLists, byTyped)),
        of(
            "xf on a word",
            "xf(word, String::strip, x.call(\"toUpperCase\"), len())",
            Data.shared(() -> Data.rows(CALLS, 1, random -> " " + Data.word(random))),
            CALLS,
            (word, n) -> word.strip().toUpperCase().length(),
            (word, n) -> xf(word, String::strip, x.call("toUpperCase"), len())),
        of(
            "xl on a short list",
            "xl(rows, filter(x.get(\"qty\").gt(n)), count())",
            shortLists,
            CALLS,
            (rows, n) -> rows.stream().filter(o -> o.qty() > n).count(),
            (rows, n) -> xl(rows, filter(x.get("qty").gt(n)), count())),
        of(
            "compile(), then 500",
            "stream.filter(x.get(\"qty\").gt(n).and(x.get(\"total\").lt(most)).compile())",
            lists(MEDIUM, 32),
            32,
            byLambda,
            (rows, n) ->
                rows.stream()
                    .filter(x.get("qty").gt(n).and(x.get("total").lt(50.0 + n)).compile())
                    .count()));
  }

  private static Supplier<List<List<Order>>> lists(int size, int count) {
    return Data.shared(
        () -> Data.rows(count, 1, random -> Data.rows(size, random.nextLong(), Data::order)));
  }

  private static <T> Workload of(
      String name,
      String text,
      Supplier<List<T>> inputs,
      int calls,
      Call<T> lambda,
      Call<T> placeholder) {
    return new Workload(Workload.Group.IN_PLACE, "in place: " + name, text, calls)
        .baseline("lambda", task(inputs, lambda))
        .add(Workload.THREADX, task(inputs, placeholder));
  }

  private static <T> Supplier<Workload.Task> task(Supplier<List<T>> inputs, Call<T> call) {
    return () -> {
      List<T> all = inputs.get();
      return () -> {
        long total = 0;
        for (int i = 0; i < all.size(); i++) {
          total += call.on(all.get(i), 7 + i % 32);
        }
        return total;
      };
    };
  }
}
