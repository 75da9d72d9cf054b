package dev.threadx.bench.work;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Seeded random rows. Whole numbers reach past the cache of small boxes. */
public final class Data {
  private static final List<IntBinaryOperator> OPERATORS =
      List.of((a, b) -> a + b, (a, b) -> a - b, (a, b) -> a * b, Math::max);

  private Data() {}

  /** Makes the data once. Two equal copies can differ by a third in speed, by where they lie. */
  public static <T> Supplier<T> shared(Supplier<T> make) {
    List<T> made = new ArrayList<>();
    return () -> {
      if (made.isEmpty()) {
        made.add(make.get());
      }
      return made.get(0);
    };
  }

  public static <T> List<T> rows(int count, long seed, Function<Random, T> row) {
    Random random = new Random(seed);
    List<T> rows = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      rows.add(row.apply(random));
    }
    return rows;
  }

  static Map<String, Object> nested(Random random) {
    return map("a", new ArrayList<>(List.of(random.nextInt(6), random.nextInt(6))), "name", "n");
  }

  static Map<String, Object> sale(Random random) {
    return map(
        "price",
        random.nextInt(10_000) / 100.0,
        "qty",
        random.nextInt(20),
        "off",
        random.nextInt(400));
  }

  /** Each value is an Integer, a Long or a Double, at random. */
  static Map<String, Object> mixedSale(Random random) {
    return map("price", mixed(random, 100), "qty", mixed(random, 20), "off", mixed(random, 400));
  }

  static Map<String, Object> person(Random random) {
    return map("name", word(random), "city", word(random));
  }

  static Map<String, Object> question(Random random) {
    IntBinaryOperator op = OPERATORS.get(random.nextInt(OPERATORS.size()));
    int a = random.nextInt(1000);
    int b = random.nextInt(1000);
    return map(
        "op",
        op,
        "a",
        a,
        "b",
        b,
        "answer",
        op.applyAsInt(a, b) + random.nextInt(2),
        "marks",
        random.nextInt(5));
  }

  /** Has the keys of {@link Rule}. */
  static Map<String, Object> account(Random random) {
    return map(
        "age",
        random.nextInt(1000),
        "visits",
        random.nextInt(1000),
        "items",
        random.nextInt(1000),
        "score",
        random.nextDouble() * 1000,
        "region",
        Rule.REGIONS.get(random.nextInt(Rule.REGIONS.size())));
  }

  static Map<String, Object> item(Random random) {
    return map("qty", random.nextInt(1000), "time", random.nextInt(1000), "name", "n");
  }

  static Order order(Random random) {
    return new Order(random.nextInt(1000), random.nextInt(10_000) / 100.0, "n");
  }

  static String word(Random random) {
    return random
        .ints(3 + random.nextInt(6), 'a', 'e')
        .mapToObj(Character::toString)
        .collect(Collectors.joining());
  }

  private static Object mixed(Random random, int bound) {
    int n = random.nextInt(bound);
    return List.<Object>of(n, (long) n, n + 0.5).get(random.nextInt(3));
  }

  private static Map<String, Object> map(Object... keysAndValues) {
    Map<String, Object> map = new HashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return map;
  }
}
