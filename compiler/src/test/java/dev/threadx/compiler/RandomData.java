package dev.threadx.compiler;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes inputs whose classes change from one to the next. One seed gives equal inputs again. */
final class RandomData {
  static final int[] INTS = {
    0, 1, -1, 2, 7, -7, 46341, 65536, Integer.MAX_VALUE, Integer.MIN_VALUE
  };
  static final long[] LONGS = {
    0,
    1,
    -1,
    3,
    1L << 31,
    3037000500L,
    (1L << 53) + 1,
    -(1L << 53) - 1,
    Long.MAX_VALUE,
    Long.MIN_VALUE
  };
  static final double[] DOUBLES = {
    0, -0.0, 1, 0.1, -2.5, 0x1p53, 0x1p63, 1e308, Double.NaN, Double.NEGATIVE_INFINITY
  };

  record Item(Object a, String name, int count) {}

  private static final List<Object> OPERATIONS =
      List.of(
          (IntBinaryOperator) (a, b) -> a - b,
          (IntBinaryOperator) (a, b) -> a * b,
          (BiFunction<Object, Object, Object>) (a, b) -> b,
          "no function");

  private final Random random;
  private final List<String> log;

  /** What the inputs' own code is asked to do goes into {@code log}. */
  RandomData(long seed, List<String> log) {
    this.random = new Random(seed);
    this.log = log;
  }

  Map<String, Object> row() {
    Map<String, Object> row =
        switch (random.nextInt(5)) {
          case 0, 3, 4 -> new HashMap<>();
          case 1 -> new TreeMap<>();
          default -> new LinkedHashMap<>();
        };
    for (String key : List.of("a", "b", "c")) {
      row.put(key, scalar());
    }
    row.put("s", random.nextInt(6) == 0 ? null : List.of("", "ab", " a b ").get(random.nextInt(3)));
    row.put(
        "r",
        random.nextInt(6) == 0 ? null : new Item(scalar(), random.nextBoolean() ? null : "n", 300));
    row.put("m", random.nextInt(4) == 0 ? Map.of() : Map.of("a", number()));
    row.put("op", OPERATIONS.get(random.nextInt(OPERATIONS.size())));
    row.put("xs", sequence(true));
    row.put("ys", sequence(random.nextInt(8) == 0));
    return row;
  }

  /** A row whose xs has this many small whole numbers, and then some of any class. */
  Map<String, Object> longRow(int steady) {
    List<Object> list = new ArrayList<>(random.ints(steady, 1, 7).boxed().toList());
    Stream.generate(this::number).limit(20).forEach(list::add);
    Object xs =
        List.of(list, new Logged(list), list.stream().onClose(() -> log.add("close")))
            .get(random.nextInt(3));
    return Map.of(
        "a", 2, "b", 0, "xs", xs, "ys", random.nextBoolean() ? List.of(1, 2) : new int[] {3, 1, 2});
  }

  /** A primitive array of this length, whose values are all small or partly extreme. */
  Object array(int length) {
    int odds = random.nextBoolean() ? Integer.MAX_VALUE : 1 + random.nextInt(2 * length + 1);
    int range = random.nextBoolean() ? 9 : 100_000;
    IntStream picks =
        IntStream.range(0, length).map(i -> random.nextInt(odds) == 0 ? random.nextInt(10) : -1);
    return switch (random.nextInt(3)) {
      case 0 -> picks.map(i -> i < 0 ? random.nextInt(range) - range / 3 : INTS[i]).toArray();
      case 1 ->
          picks.mapToLong(i -> i < 0 ? random.nextInt(range) - range / 3 : LONGS[i]).toArray();
      default ->
          picks
              .mapToDouble(i -> i < 0 ? (random.nextInt(range) - range / 3) / 10.0 : DOUBLES[i])
              .toArray();
    };
  }

  Object number() {
    int small = random.nextInt(9) - 2;
    return switch (random.nextInt(24)) {
      case 0, 1 -> (Object) INTS[random.nextInt(INTS.length)];
      case 2, 3 -> (Object) LONGS[random.nextInt(LONGS.length)];
      case 4, 5 -> (Object) DOUBLES[random.nextInt(DOUBLES.length)];
      case 6, 7, 8 -> (Object) (long) small;
      case 9, 10, 11 -> (Object) (small / 2.0);
      case 12 -> List.of((short) small, (byte) small, small / 10f).get(random.nextInt(3));
      case 13 -> random.nextBoolean() ? BigInteger.valueOf(small) : BigDecimal.valueOf(small, 1);
      default -> (Object) small;
    };
  }

  private Object scalar() {
    return switch (random.nextInt(40)) {
      case 0 -> null;
      case 1 -> 'c';
      case 2 -> true;
      default -> number();
    };
  }

  @SuppressWarnings("JdkObsolete") // A list with no fast index.
  private Object sequence(boolean oneShot) {
    int length = random.nextInt(7);
    List<Object> list = new ArrayList<>();
    boolean mixed = random.nextBoolean();
    for (int i = 0; i < length; i++) {
      list.add(mixed ? scalar() : (Object) random.nextInt(6));
    }
    return switch (random.nextInt(oneShot ? 11 : 8)) {
      case 0, 1, 2 -> array(length);
      case 3 -> new LinkedList<>(list);
      case 4 -> list.toArray();
      case 5 -> new Logged(list);
      case 8 -> list.iterator();
      case 9 -> list.stream().onClose(() -> log.add("close"));
      default -> list;
    };
  }

  /** Shows each call that a loop makes. */
  private final class Logged implements Iterable<Object> {
    private final List<Object> elements;

    Logged(List<Object> elements) {
      this.elements = elements;
    }

    @Override
    public Iterator<Object> iterator() {
      log.add("iterator");
      Iterator<Object> inner = elements.iterator();
      return new Iterator<>() {
        @Override
        public boolean hasNext() {
          log.add("hasNext");
          return inner.hasNext();
        }

        @Override
        public Object next() {
          log.add("next");
          return inner.next();
        }
      };
    }
  }
}
