package dev.threadx.compiler;

import dev.threadx.compiler.Sales.Form;
import dev.threadx.compiler.Sales.Item;
import dev.threadx.compiler.Sales.Sale;
import dev.threadx.compiler.Sales.State;
import dev.threadx.compiler.Sales.Tier;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** Makes lists of {@link Sales}. Most fields have few values, so that keys meet and sorts tie. */
final class RandomSales {
  /** Up to this id the rows of a long list are steady, and none is void. */
  static final int STEADY = 1200;

  /** What the rows after the steady ones may hold. Each adds to the one before. */
  enum Dirt {
    NONE,
    /** Other classes of row and of number, other scales, NaN and odd characters. */
    HARMLESS,
    /** Nulls, absent keys, values of the wrong type, and numbers that overflow. */
    HARMFUL
  }

  private static final String[] NAMES = {
    "Ada", "bob", "Cy-7", "ab12", "a,b", "north/east", " Eve ", "Aa", "BB", "PAID"
  };
  private static final String[] AMOUNTS = {"19.99", "250.25", "0.10", "2.00", "7.50", "-3.35"};
  private static final List<Set<String>> TAGS =
      List.of(Set.of(), Set.of("red"), Set.of("big"), new HashSet<>(List.of("red", "big", "Ada")));
  private static final List<Object> SIZES =
      List.of(
          2,
          2L,
          2.0,
          2.5f,
          (short) 3,
          (byte) 1,
          -0.0,
          5_000_000_000L,
          BigInteger.TWO,
          new BigDecimal("2.0"));

  private final Random random;
  private final CallLog log;
  private final Form form;
  private final int classOfSize;
  private final boolean oneScale;

  RandomSales(Random random, CallLog log, Form form) {
    this.random = random;
    this.log = log;
    this.form = form;
    this.classOfSize = random.nextInt(4);
    this.oneScale = random.nextBoolean();
  }

  /** About 1,500 rows, of which the last few hundred may be dirty. */
  List<Object> many(Dirt dirt) {
    List<Object> rows = new ArrayList<>();
    int length = STEADY + 250 + random.nextInt(100);
    for (int id = 0; id < length; id++) {
      rows.add(row(id, id >= STEADY && random.nextInt(4) == 0 ? dirt : Dirt.NONE));
    }
    return rows;
  }

  /** Rows with ids from both parts of a long list. */
  List<Object> few(int length, Dirt dirt) {
    List<Object> rows = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      rows.add(row(random.nextInt(8) + (random.nextBoolean() ? 0 : STEADY), dirt));
    }
    return rows;
  }

  Object row(int id, Dirt dirt) {
    Form own = dirt != Dirt.NONE && random.nextInt(3) == 0 ? pick(Form.values()) : form;
    Object row = Sales.as(own, sale(id, own, dirt), log);
    if (row instanceof Map<?, ?> map && dirt != Dirt.NONE) {
      Map<Object, Object> changed = new HashMap<>(map);
      switch (random.nextInt(harms(dirt) ? 8 : 6)) {
        case 0 -> changed.put("qty", 1L + random.nextInt(12));
        case 1 -> changed.put("time", random.nextInt(9));
        case 2 -> changed.put("weight", pick(SIZES));
        case 3 -> changed.put("amount", pick(SIZES));
        case 4 -> changed.put("grade", "B");
        case 5 -> changed.put("tags", List.of("red", "red"));
        case 6 -> changed.remove(pick("qty", "amount", "note", "state"));
        default -> changed.put(pick("qty", "weight", "state", "day"), "PAID");
      }
      return changed;
    }
    return harms(dirt) && random.nextInt(4) == 0 ? null : row;
  }

  private Sale sale(int id, Form own, Dirt dirt) {
    List<Object> items = new ArrayList<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      items.add(Sales.as(own, new Item(pick(NAMES), 1 + random.nextInt(4), amount(dirt)), log));
    }
    return new Sale(
        id,
        odd(dirt)
            ? pick(0, -1, 46341, Integer.MAX_VALUE, Integer.MIN_VALUE)
            : 1 + random.nextInt(12),
        harms(dirt)
            ? pick(Long.MAX_VALUE, Long.MIN_VALUE)
            : odd(dirt) ? 1L << 33 : random.nextInt(40),
        odd(dirt) ? weight(dirt) : random.nextInt(60) / 10.0,
        odd(dirt) ? '\u00e9' : (char) ('A' + random.nextInt(3)),
        random.nextInt(3) == 0,
        harms(dirt) ? null : amount(dirt),
        harms(dirt)
            ? null
            : LocalDate.of(odd(dirt) ? 1969 : 2024, 2, 20).plusDays(random.nextInt(20)),
        harms(dirt)
            ? null
            : Instant.ofEpochSecond(
                1_709_251_200L + 3600L * random.nextInt(-9, 9), random.nextInt(2)),
        harms(dirt)
            ? null
            : id < STEADY ? pick(State.NEW, State.PAID, State.SENT) : pick(State.values()),
        pick(Tier.values()),
        harms(dirt)
            ? null
            : odd(dirt)
                ? pick("stra\u00dfe", "\ud83d\ude00a1", "a\nb", "ab".repeat(80))
                : pick(NAMES),
        random.nextInt(3) == 0 ? null : pick(NAMES),
        random.nextInt(3) == 0 ? null : Integer.valueOf(random.nextInt(4) * 100),
        harms(dirt) ? null : dirt != Dirt.NONE ? pick(SIZES) : size(),
        harms(dirt) ? null : random.nextInt(9) == 0 ? List.copyOf(items) : items,
        pick(TAGS));
  }

  private double weight(Dirt dirt) {
    return harms(dirt)
        ? pick(1e308, Double.POSITIVE_INFINITY)
        : pick(Double.NaN, -0.0, -2.5, 19.99, 0x1p53);
  }

  private BigDecimal amount(Dirt dirt) {
    if (odd(dirt)) {
      return new BigDecimal(
          pick("2", "1E+3", "0.000", "0.1", "92233720368547758.07", "123456789012345678901.2345"));
    }
    return random.nextBoolean()
        ? new BigDecimal(pick(AMOUNTS))
        : BigDecimal.valueOf(random.nextInt(50_000), oneScale ? 2 : random.nextInt(5));
  }

  private Object size() {
    int size = random.nextInt(6);
    return List.<Object>of(size, (long) size, size / 2.0, BigDecimal.valueOf(5L * size, 1))
        .get(classOfSize);
  }

  private boolean odd(Dirt dirt) {
    return dirt != Dirt.NONE && random.nextInt(6) == 0;
  }

  private boolean harms(Dirt dirt) {
    return dirt == Dirt.HARMFUL && random.nextInt(12) == 0;
  }

  @SafeVarargs
  private <T> T pick(T... options) {
    return options[random.nextInt(options.length)];
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
