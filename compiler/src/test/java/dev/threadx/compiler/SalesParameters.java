package dev.threadx.compiler;

import dev.threadx.Expr;
import dev.threadx.compiler.Sales.State;
import dev.threadx.compiler.Sales.Tier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The values and functions that the texts of {@link RandomFormula} name. */
final class SalesParameters {
  private final Random random;
  private final CallLog log;
  private final Map<String, Object> values = new HashMap<>();

  // Bound functions change these in mid-run, so they only look constant.
  private final Set<Object> seen = new HashSet<>();
  private final Map<Object, Object> tally = new HashMap<>();

  SalesParameters(Random random, CallLog log) {
    this.random = random;
    this.log = log;
    values.put("n", pick(3, 7, 3L));
    values.put("k", pick(0, 1, 3, 10, 300));
    values.put("ratio", pick(0.1, 2.5, 19.99, 2.0));
    values.put("price", new BigDecimal(pick("19.99", "250.250", "2", "1E+2")));
    values.put("word", pick("Ada", "a", "PAID"));
    values.put("pattern", pick("[a-z]+", "(?i)a.*", ".*\\d"));
    values.put("since", LocalDate.of(2024, 2, 29));
    values.put("noon", Instant.parse("2024-03-01T00:00:00Z"));
    values.put("state", pick(State.values()));
    values.put("tier", pick(Tier.values()));
    values.put("grade", 'B');
    values.put("nothing", null);
    values.put("ids", numbers());
    values.put("sizes", numbers());
    values.put("names", names());
    values.put("states", states());
    values.put("days", holder(List.of(LocalDate.of(2024, 3, 1), LocalDate.of(2024, 2, 22)), true));
    values.put("rates", Map.of("Ada", 2, "bob", 3L, 2, 5, 3L, 7, State.PAID, 11));
    values.put("seen", seen);
    values.put("tally", tally);
    values.put("log", (Function<Object, Object>) this::logged);
    values.put("see", (Function<Object, Object>) seen::add);
    values.put("tick", (Function<Object, Object>) this::tick);
    values.put("change", (BiFunction<Object, Object, Object>) this::change);
  }

  Expr<?> bind(Expr<?> open) {
    Expr<?> expr = open;
    for (String name : open.uses().parameters()) {
      expr = expr.with(name, values.get(name));
    }
    return expr;
  }

  /** Undoes what an evaluation changed. */
  void reset() {
    seen.clear();
    tally.put("n", 0);
  }

  private Object logged(Object value) {
    log.add(Outcome.describe(value));
    return value;
  }

  private Object tick(Object value) {
    tally.put("n", ((Integer) tally.get("n") + 1) % 7);
    return value;
  }

  /** Logs a list or a map, and then overwrites its first element or its key "a". */
  @SuppressWarnings("unchecked")
  private Object change(Object target, Object value) {
    log.add(Outcome.describe(target));
    if (target instanceof List) {
      ((List<Object>) target).set(0, value);
    } else {
      ((Map<Object, Object>) target).put("a", value);
    }
    return value;
  }

  private Object numbers() {
    List<IntFunction<Object>> classes =
        List.of(
            i -> i,
            i -> (long) i,
            i -> i / 2.0,
            i -> BigDecimal.valueOf(50L * i, 2),
            i -> BigInteger.valueOf(i),
            i -> (short) i);
    boolean mixed = random.nextInt(4) == 0;
    int only = random.nextInt(random.nextBoolean() ? 2 : classes.size());
    List<Object> numbers = new ArrayList<>();
    for (int i = 0, size = pick(0, 1, 3, 8, 20, 150); i < size; i++) {
      int n = i < 6 ? random.nextInt(13) : random.nextInt(1500);
      numbers.add(classes.get(mixed ? random.nextInt(classes.size()) : only).apply(n));
    }
    if (mixed) {
      numbers.addAll(Arrays.asList("2", Double.NaN, -0.0, new BigDecimal("19.99"), 0.1, null));
    }
    return holder(numbers, !mixed);
  }

  private Object names() {
    List<Object> names = new ArrayList<>(List.of("Ada", "BOB", "Aa", "B", "PAID", "GOLD"));
    IntStream.range(0, pick(0, 40)).forEach(i -> names.add("ab" + i));
    return switch (random.nextInt(6)) {
      case 0 -> {
        // Its own contains() finds more than == does.
        Set<Object> loose =
            new TreeSet<>(Comparator.comparing(String::valueOf, String.CASE_INSENSITIVE_ORDER));
        loose.addAll(names);
        yield loose;
      }
      case 1 -> holder(Arrays.asList('A', 'C', State.PAID, "bob", 2, null), false);
      default -> holder(names, true);
    };
  }

  private Object states() {
    return switch (random.nextInt(5)) {
      case 0 -> EnumSet.of(State.PAID, State.VOID);
      case 1 -> EnumSet.of(Tier.GOLD, Tier.BASIC);
      case 2 -> holder(List.of(State.NEW, State.SENT), true);
      case 3 -> holder(List.of("PAID", "SILVER", "gold"), true);
      default -> holder(Arrays.asList(State.NEW, "SENT", Tier.GOLD, null), false);
    };
  }

  /** Only elements of one class, with no null, can go in the sorted and immutable kinds. */
  private Object holder(Collection<?> elements, boolean uniform) {
    Map<Object, Object> map = new HashMap<>();
    elements.forEach(element -> map.put(element, 1));
    return switch (random.nextInt(uniform ? 9 : 5)) {
      case 0, 1 -> new HashSet<>(elements);
      case 2 -> new ArrayList<>(elements);
      case 3 -> map;
      case 4 -> elements.toArray();
      case 5 -> Set.copyOf(elements);
      case 6 -> List.copyOf(elements);
      case 7 -> new TreeSet<>(elements);
      default -> new TreeMap<>(map);
    };
  }

  @SafeVarargs
  private <T> T pick(T... options) {
    return options[random.nextInt(options.length)];
  }
}
