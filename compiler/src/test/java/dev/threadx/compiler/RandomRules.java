package dev.threadx.compiler;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.UUID;

/** Seeded rules, and events that are often dirty. */
final class RandomRules {
  enum Level {
    LOW,
    HIGH
  }

  public record User(Object tier, Object age) {}

  public record Sale(
      Object kind, Object n, Object m, Object path, Object paid, Object user, Object tags) {}

  public record Login(Object kind, Object user) {}

  private static final String[] NUMBERS = {
    "x.n", "x.m", "x.user.age", "x.get('n')", "(x.m ?? 2)", "x?.user?.age", "(x.user.age ?? 0)"
  };
  private static final String[] WORDS = {
    "x.kind", "x.kind", "x.user.tier", "x.get('kind')", "x.user?.tier", "x.tags[0]"
  };

  private final Random random;

  RandomRules(long seed) {
    random = new Random(seed);
  }

  /** With {@code calls}, it may use the functions {@code note} and {@code change}. */
  String rule(boolean calls) {
    StringJoiner all = new StringJoiner(" && ");
    if (random.nextInt(3) > 0) {
      all.add(pick("x.kind", "x.kind", "x.get('kind')") + " == " + word());
    }
    for (int i = random.nextInt(3); i >= 0; i--) {
      all.add(
          random.nextInt(4) > 0
              ? atom()
              : calls && random.nextInt(3) == 0
                  ? pick("note(x.n)", "note(1)", "change(x)")
                  : other());
    }
    return all.toString();
  }

  String arithmetic() {
    return pick(NUMBERS)
        + pick(" * ", " + ", " - ", " / ", " % ", " // ")
        + pick(number(), number(), pick(NUMBERS))
        + pick("", " * x.m * x.n", " + 1")
        + order()
        + pick(number(), "x.m");
  }

  private String atom() {
    String path = pick(NUMBERS);
    return switch (random.nextInt(10)) {
      case 0 -> pick(WORDS) + pick(" == ", " == ", " != ") + word();
      case 1 ->
          pick(WORDS)
              + " in ["
              + word()
              + ", "
              + word()
              + pick("]", "]", ", 1, 2, 3, 4, 5, 6, 7.5, null]");
      case 2 -> path + pick(" == ", " != ") + number();
      case 3 -> path + order() + number();
      case 4 -> number() + order() + path;
      case 5 ->
          path + pick(" > ", " >= ") + number() + " && " + path + pick(" < ", " <= ") + number();
      case 6 ->
          pick("", "", "!")
              + "x.path"
              + pick(".", ".", "?.")
              + "startsWith('"
              + pick("", "/", "/a", "/a/", "/b", "/a/b")
              + "')";
      case 7 ->
          pick(
              "x.paid",
              "!x.paid",
              "x.paid == true",
              "!!x.paid",
              "!(x.paid == false)",
              "(x.paid ?? false)");
      case 8 ->
          pick(
              "has(x, 'n')",
              "has('user')",
              "x.get('n') != null",
              "x.user != null",
              "x.m == null",
              "has(x.user, 'age')");
      default -> "(" + path + " == " + number() + " || " + path + " == " + number() + ")";
    };
  }

  private String other() {
    return switch (random.nextInt(6)) {
      case 0, 1 -> arithmetic();
      case 2 -> "(" + atom() + " || " + atom() + ")";
      case 3 -> "!(" + atom() + ")";
      case 4 ->
          pick(
              "x.n < x.m",
              "x.kind == x.user.tier",
              "'a' in x.tags",
              "len(x.path * 4) > 8",
              "upper(x.kind) == 'A'",
              "matches(x.path, '/a.*')",
              "x.path.endsWith('b')",
              "x.path[:2] == '/a'",
              "true",
              "x.kind < 'b'",
              "len(x.path + x.path) > 2");
      default ->
          pick(
              "(x.tags |> any(x == 'a'))",
              "(range(x.n) |> take(9) |> count) > 2",
              "(let v = x.n; v >= 1 && v <= 3)",
              "len(keys(x)) > 6");
    };
  }

  private String order() {
    return pick(" < ", " <= ", " > ", " >= ");
  }

  private String word() {
    return "'" + pick("a", "b", "c", "Aa", "BB", "LOW", "2024-01-01") + "'";
  }

  private String number() {
    return random.nextInt(9) > 0
        ? String.valueOf(random.nextInt(7) - 1)
        : pick(
            "2.5",
            "0.1",
            "1e-320",
            "-0.0",
            "3L",
            "9007199254740992",
            "9007199254740993",
            "4000000000000000000",
            "Infinity");
  }

  /** With {@code json}, it holds only what JSON can. */
  Object event(boolean json) {
    Map<String, Object> user = new HashMap<>();
    put(user, "tier", pick("a", "b", "LOW"), json);
    put(user, "age", random.nextInt(6), json);
    Map<String, Object> event = new LinkedHashMap<>();
    put(event, "kind", pick("a", "b", "c", "Aa"), json);
    put(event, "n", random.nextInt(6), json);
    put(event, "m", this.<Object>pick(1, 2, 3L, 2.5, 0), json);
    put(event, "path", pick("/a/b", "/a", "/b/a", "/", "/a/" + "b".repeat(200)), json);
    put(event, "paid", random.nextBoolean(), json);
    put(
        event,
        "user",
        json || random.nextBoolean() ? user : new User(user.get("tier"), user.get("age")),
        json);
    put(event, "tags", new ArrayList<>(List.of(pick("a", "b"), "c")), json);
    return switch (json ? 9 : random.nextInt(10)) {
      case 0, 1 ->
          new Sale(
              event.get("kind"),
              event.get("n"),
              event.get("m"),
              event.get("path"),
              event.get("paid"),
              event.get("user"),
              event.get("tags"));
      case 2 -> new Login(event.get("kind"), event.get("user"));
      case 3 ->
          this.<Object>pick(
              new TreeMap<>(event),
              Optional.of(event),
              Collections.unmodifiableMap(event),
              null,
              "text");
      default -> event;
    };
  }

  private void put(Map<String, Object> map, String key, Object clean, boolean json) {
    int roll = random.nextInt(30);
    if (roll > 0) {
      map.put(
          key,
          roll > 2
              ? clean
              : roll == 1 || json
                  ? this.<Object>pick(
                      null,
                      "3",
                      true,
                      List.of(),
                      Map.of(),
                      0.1,
                      -0.0,
                      9007199254740993L,
                      Long.MAX_VALUE,
                      3.0)
                  : this.<Object>pick(
                      Level.LOW,
                      Double.NaN,
                      2.5f,
                      'a',
                      (short) 3,
                      new BigDecimal("0.1"),
                      new BigDecimal("3.00"),
                      new BigDecimal("3.00000000000000000001"),
                      BigInteger.TWO,
                      Optional.of(clean),
                      Optional.empty(),
                      java.nio.CharBuffer.wrap("a"),
                      LocalDate.of(2024, 1, 1),
                      new UUID(0, 97)));
    }
  }

  @SafeVarargs
  final <T> T pick(T... options) {
    return options[random.nextInt(options.length)];
  }
}
