package dev.threadx.bench.shop;

import dev.threadx.bench.work.Data;
import dev.threadx.bench.work.Job;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;

/** The seeded tables, each of {@link Job#ROWS} rows and made when it is first asked for. */
public final class Shop {
  public static final long FIRST_ORDER = 100_000;
  public static final long FIRST_CUSTOMER = 5_000;

  /** In order of id. They come from the first {@link #BUYERS} customers. */
  public static final Supplier<List<Order>> ORDERS = table(1, Shop::order);

  public static final Supplier<List<Customer>> CUSTOMERS = table(2, Shop::customer);
  public static final Supplier<List<Employee>> EMPLOYEES = table(3, Shop::employee);

  /** In order of time, a second apart. */
  public static final Supplier<List<Reading>> READINGS = table(4, Shop::reading);

  /** A web server's log, as a JSON parser gives it. Only some rows have a {@code user}. */
  public static final Supplier<List<Map<String, Object>>> REQUESTS = table(5, Shop::request);

  public static final int BUYERS = 3_000;

  private static final LocalDate NEW_YEAR = LocalDate.of(2024, 1, 1);
  private static final List<String> REGIONS = words("north south east west central export");
  private static final List<String> CHANNELS = words("web app store phone");
  private static final List<String> TAGS = words("gift express fragile bulk repeat insured");
  private static final List<String> COUPONS = words("SPRING10 WELCOME STAFF FREESHIP");
  private static final List<String> CATEGORIES =
      words("books garden kitchen toys tools music sport office");
  private static final List<String> FIRST_NAMES =
      words("Ada Ben Chloe Dev Elena Femi Grace Hugo Ines Jun Kofi Lena Mateo Nora Omar Priya");
  private static final List<String> LAST_NAMES =
      words(
          "Abbott Berger Costa Dubois Evans Fischer Garcia Haddad Ito Jensen Khan Novak Okafor Silva");
  private static final List<String> DOMAINS =
      words("example.com example.org mail.example.net shop.example");
  private static final List<String> CITIES = words("Leeds Lyon Porto Graz Turin Ghent Malmo Brno");
  private static final List<String> NOTE_WORDS =
      words(
          "please call before delivery leave at the door Refund asked for invoice by post parcel was damaged prefers mornings");
  private static final List<String> DEPARTMENTS =
      words("sales support finance warehouse engineering legal marketing");
  private static final List<String> SKILLS =
      words("java sql excel forklift french payroll design first-aid");
  private static final List<String> MODES = words("idle cooling defrost");
  private static final List<String> PATHS =
      words("/ /login /cart /search /api/orders /api/items /api/stock /static/app.js");
  private static final List<Integer> STATUSES =
      List.of(200, 200, 200, 200, 200, 200, 201, 304, 404, 500, 503);

  private interface RowMaker<T> {
    T make(int index, Random random);
  }

  private Shop() {}

  private static <T> Supplier<List<T>> table(long seed, RowMaker<T> maker) {
    return Data.shared(
        () -> {
          Random random = new Random(seed);
          List<T> rows = new ArrayList<>(Job.ROWS);
          for (int i = 0; i < Job.ROWS; i++) {
            rows.add(maker.make(i, random));
          }
          return rows;
        });
  }

  private static Order order(int index, Random random) {
    LocalDate day = NEW_YEAR.plusDays(random.nextInt(366));
    State state = pick(List.of(State.values()), random);
    boolean left = state == State.SHIPPED || state == State.DELIVERED;
    List<Line> lines = new ArrayList<>();
    for (int i = random.nextInt(4); i >= 0; i--) {
      lines.add(
          new Line(
              "SKU-" + (1000 + random.nextInt(400)),
              pick(CATEGORIES, random),
              1 + random.nextInt(5),
              money(12_000, random)));
    }
    return new Order(
        FIRST_ORDER + index,
        FIRST_CUSTOMER + random.nextInt(BUYERS),
        day,
        left ? day.plusDays(random.nextInt(10)) : null,
        state,
        pick(REGIONS, random),
        pick(CHANNELS, random),
        pick(List.of("INV", "INV", "CR", "tmp"), random) + "-2024-" + random.nextInt(200_000),
        money(50_000, random),
        1 + random.nextInt(20),
        (1 + random.nextInt(30_000)) / 1000.0,
        random.nextInt(5) == 0,
        random.nextInt(4) == 0 ? pick(COUPONS, random) : null,
        new HashSet<>(some(TAGS, random.nextInt(4), random)),
        lines);
  }

  private static Customer customer(int index, Random random) {
    String name = name(random);
    String email =
        name.replace(' ', '.')
            + random.nextInt(100)
            + (random.nextInt(20) == 0 ? " at " : "@")
            + pick(DOMAINS, random);
    Address address =
        new Address(pick(CITIES, random), String.valueOf(10_000 + random.nextInt(90_000)));
    return new Customer(
        FIRST_CUSTOMER + index,
        name,
        email,
        pick(List.of(Tier.values()), random),
        random.nextInt(8) == 0 ? null : address,
        String.join(" ", some(NOTE_WORDS, 2 + random.nextInt(6), random)));
  }

  private static Employee employee(int index, Random random) {
    return new Employee(
        index + 1,
        name(random),
        pick(DEPARTMENTS, random),
        BigDecimal.valueOf(2_500_000 + random.nextInt(9_000_000), 2),
        NEW_YEAR.minusDays(random.nextInt(7_000)),
        random.nextInt(10) > 0,
        random.nextInt(6) == 0 ? null : Integer.valueOf(1 + random.nextInt(5)),
        some(SKILLS, random.nextInt(4), random));
  }

  private static Reading reading(int index, Random random) {
    String mode =
        random.nextInt(10) == 0 ? pick(MODES, random) : MODES.get(index / 50 % MODES.size());
    return new Reading(1_700_000_000L + index, 4 + random.nextGaussian(), mode);
  }

  private static Map<String, Object> request(int index, Random random) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("id", index);
    row.put("method", random.nextInt(4) == 0 ? "POST" : "GET");
    row.put("path", pick(PATHS, random));
    row.put("status", pick(STATUSES, random));
    row.put("millis", 1 + random.nextInt(2_000));
    row.put("bytes", random.nextInt(100_000));
    if (random.nextInt(3) > 0) {
      row.put("user", "user" + random.nextInt(800));
    }
    return row;
  }

  private static String name(Random random) {
    return pick(FIRST_NAMES, random) + " " + pick(LAST_NAMES, random);
  }

  private static BigDecimal money(int mostCents, Random random) {
    return BigDecimal.valueOf(1 + random.nextInt(mostCents), 2);
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static List<String> some(List<String> choices, int count, Random random) {
    return Data.rows(count, random.nextLong(), own -> pick(choices, own));
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }
}
