package dev.threadx.compiler;

import static dev.threadx.Threadx.condition;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/**
 * Makes random expressions. They lean towards the inputs of {@link RandomData}, so that many run to
 * the end, and they call {@code $log}, so that the order of calls into user code shows.
 */
final class RandomText {
  private static final String[] NUMBERS = {
    "0",
    "1",
    "2",
    "3",
    "-1",
    "4",
    "7",
    "-8",
    "33",
    "64",
    "1000",
    "46341",
    "2147483647",
    "-2147483648",
    "2L",
    "5000000000",
    "9007199254740993",
    "9223372036854775807",
    "-9223372036854775808",
    "0.5",
    "-0.0",
    "2.0",
    "1e308",
    "NaN",
    "18446744073709551621"
  };
  private static final String[] SMALL = {"0", "1", "2", "3", "-1", "4", "7", "10", "2L", "1000"};
  private static final String[] OPERATORS = {
    "+", "+", "-", "-", "*", "*", "/", "//", "%", "%", "&", "|", "^"
  };
  private static final String[] COMPARISONS = {"==", "!=", "<", "<=", ">", ">="};

  private final Random random;
  private final List<String> names = new ArrayList<>();

  RandomText(Random random) {
    this.random = random;
  }

  /** An expression over a row. */
  String overRow(int depth) {
    return named(List.of("x.a", "x.b", "x.c", "x.get('a')"), () -> value(depth));
  }

  /** An expression over two numbers. */
  String overNumbers(int depth) {
    return named(
        List.of("x", "y"), () -> random.nextInt(4) == 0 ? condition(depth) : number(depth));
  }

  /** A pipeline over {@code x.xs}, which may also use {@code x.ys}. */
  String pipeline() {
    return "o -> o.xs |> " + steps(2) + (random.nextInt(5) == 0 ? "" : " |> " + fold());
  }

  /** Filters and maps without calls, and a numeric fold: what the fastest loops are for. */
  String numericPipeline() {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(4); i > 0; i--) {
      boolean map = random.nextBoolean();
      String body = named(List.of("x", "x", "$k"), () -> map ? plain(2) : plainCondition(2));
      text.append(map ? "map(" : "filter(").append(body).append(") |> ");
    }
    return text + pick("sum", "sum", "sum", "count", "min", "max", "mean", "toList");
  }

  private String plain(int depth) {
    if (depth == 0 || random.nextInt(5) == 0) {
      return random.nextInt(3) > 0 ? name() : random.nextInt(4) > 0 ? pick(SMALL) : pick(NUMBERS);
    }
    String a = plain(depth - 1);
    return switch (random.nextInt(12)) {
      case 0 -> pick("-", "~", "abs") + "(" + a + ")";
      case 1 -> "(" + plainCondition(depth - 1) + " ? " + a + " : " + plain(depth - 1) + ")";
      case 2 -> pick("min", "max", "quot", "rem") + "(" + a + ", " + plain(depth - 1) + ")";
      case 3 -> "((" + a + ") " + pick("<<", ">>", "**", "%", "//") + " " + pick(SMALL) + ")";
      default -> "(" + a + " " + pick(OPERATORS) + " " + plain(depth - 1) + ")";
    };
  }

  private String plainCondition(int depth) {
    return switch (depth == 0 ? 9 : random.nextInt(7)) {
      case 0 -> "!" + plainCondition(depth - 1);
      case 1 ->
          "(" + plainCondition(depth - 1) + pick(" && ", " || ") + plainCondition(depth - 1) + ")";
      default -> "(" + plain(depth) + " " + pick(COMPARISONS) + " " + plain(depth / 2) + ")";
    };
  }

  private String steps(int depth) {
    List<String> steps = new ArrayList<>();
    for (int i = random.nextInt(4); i >= 0; i--) {
      steps.add(stage(depth));
    }
    return String.join(" |> ", steps);
  }

  private String stage(int depth) {
    return switch (random.nextInt(depth > 0 ? 17 : 13)) {
      case 0, 1, 2 -> "map(" + onElement(false) + ")";
      case 3, 4 -> "filter(" + onElement(true) + ")";
      case 5 -> pick("take", "skip") + "(" + pick("0", "1", "2", "3", "5", "len(o.ys)") + ")";
      case 6 -> "take(" + random.nextInt(5) + ")";
      case 7 -> pick("takeWhile", "skipWhile") + "(" + onElement(true) + ")";
      case 8 -> "tap($log(x))";
      case 9 -> pick("zip(o.ys)", "zip(range(4))", "enumerate") + " |> " + onPair();
      case 10 ->
          "(" + pick("toList", "$log(x)", "o.b == 1 ? stop : x", "zip(x) |> map(x[1])") + ")";
      case 11 -> "map($log(x))";
      case 12 -> "map(" + pick("x ?? 0", "x?.intValue()", "x == null ? 1 : x", "$half(x)") + ")";
      case 13 ->
          "flatMap("
              + pick("[x, x]", "o.ys", "range(2)", "x", "$stream(x)", "x > 1 ? [x] : []")
              + ")";
      case 14 -> "map(o.ys |> " + steps(depth - 1) + " |> " + fold() + ")";
      default -> {
        String name = "e" + depth;
        String source = pick("o.ys", "o.ys", "range(3)", "$stream(x)");
        yield "flatMap("
            + name
            + " -> "
            + source
            + " |> map(x + "
            + name
            + ") |> "
            + steps(depth - 1)
            + ")";
      }
    };
  }

  private String onPair() {
    return pick(
        "map(x[0] * x[1])",
        "filter(x[1] != 2) |> map(x[-2])",
        "map(sum)",
        "flatMap(x)",
        "tap($log(x)) |> map(x[1])");
  }

  private String fold() {
    return switch (random.nextInt(8)) {
      case 0, 1 -> "sum";
      case 2 -> pick("any", "all", "none") + "(" + onElement(true) + ")";
      case 3 ->
          "reduce("
              + pick("0", "1", "1L", "0.5", "o.a")
              + ", "
              + named(List.of("x", "y"), () -> number(2))
              + ")";
      case 4 -> pick("first", "min", "max", "mean") + pick("", " ?? -1");
      default ->
          pick(
              "count",
              "min",
              "max",
              "mean",
              "toList",
              "forEach($log(x))",
              "reduce([], x + [y])",
              "len",
              "sum > 3");
    };
  }

  private String onElement(boolean test) {
    return named(
        List.of("x", "x", "x", "o.a"), () -> test ? condition(1) : number(random.nextInt(3)));
  }

  private String value(int depth) {
    if (depth == 0) {
      return pick(
          name(), name(), pick(NUMBERS), "null", "'ab'", "true", "x.s", "x.xs", "x.r", "x.m");
    }
    String a = value(depth - 1);
    return switch (random.nextInt(16)) {
      case 0, 1, 2 -> number(depth);
      case 3, 4 -> condition(depth);
      case 5 -> "(" + condition(depth - 1) + " ? " + a + " : " + value(depth - 1) + ")";
      case 6 -> "(" + path() + " ?? " + a + ")";
      case 7, 8 -> path();
      case 9 -> "[" + a + ", " + pick("*x.xs", value(depth - 1)) + "]";
      case 10 -> "{'k': " + a + ", (x.s): " + value(depth - 1) + "}";
      case 11 -> pick("str", "len", "$log") + "(" + a + ")";
      case 12 ->
          "("
              + a
              + " |> "
              + pick("[x, x]", "x ?? 1", "when(x == 1, stop) |> [x]", "str", "v -> [v, 1 |> v]")
              + ")";
      case 13 -> "(" + a + " + " + value(depth - 1) + ")";
      case 14 -> "x.op(" + a + ")";
      default -> "x['op'](" + number(depth - 1) + ", " + a + ")";
    };
  }

  private String path() {
    StringBuilder path =
        new StringBuilder(
            pick("x", "x.m", "x.r", "x.xs", "x.s", "x.a", "x.get('m')", "x.r", "x.m"));
    for (int i = random.nextInt(3); i >= 0; i--) {
      path.append(
          pick(
              ".a",
              "?.a",
              ".get('a')",
              ".get('z', 5)",
              "?.z",
              ".name",
              ".count",
              "?.name",
              ".m",
              "[0]",
              "[-1]",
              "?.[2]",
              ".get(1)",
              "[x.a]",
              "[1:]",
              "[::-1]",
              "[x.a:x.b]",
              ".size()",
              "?.length()",
              ".indexOf(x.s)",
              ".toString()",
              "?.strip()"));
    }
    return path.toString();
  }

  private String number(int depth) {
    if (depth == 0) {
      return random.nextInt(3) > 0 ? name() : random.nextBoolean() ? pick(SMALL) : pick(NUMBERS);
    }
    String a = number(depth - 1);
    String b = number(random.nextInt(depth));
    return switch (random.nextInt(14)) {
      case 0 -> pick("-", "~", "abs") + "(" + a + ")";
      case 1 -> pick("min", "max", "quot", "rem") + "(" + a + ", " + b + ")";
      case 2 -> "(" + condition(depth - 1) + " ? " + a + " : " + b + ")";
      case 3 -> "$log(" + a + ")";
      case 4 ->
          "(("
              + a
              + ") "
              + pick("<<", ">>", "**")
              + " "
              + pick(pick(SMALL), "(" + b + " % 70 - 3)")
              + ")";
      case 5 ->
          "(" + a + " " + pick(OPERATORS) + " " + b + " " + pick(OPERATORS) + " " + name() + ")";
      default -> "(" + a + " " + pick(OPERATORS) + " " + b + ")";
    };
  }

  private String condition(int depth) {
    return switch (depth == 0 ? 9 : random.nextInt(9)) {
      case 0 -> "!" + condition(depth - 1);
      case 1, 2 -> "(" + condition(depth - 1) + pick(" && ", " || ") + condition(depth - 1) + ")";
      case 3 ->
          "("
              + name()
              + " in ["
              + pick(NUMBERS)
              + ", 2, 'ab', "
              + pick("null", "1.0", name())
              + "])";
      case 4 -> "$log" + condition(depth - 1).replaceFirst("^[^(].*", "($0)");
      default -> "(" + number(depth) + " " + pick(COMPARISONS) + " " + number(depth / 2) + ")";
    };
  }

  private String named(List<String> visible, Supplier<String> body) {
    List<String> outer = new ArrayList<>(names);
    names.clear();
    names.addAll(visible);
    String text = body.get();
    names.clear();
    names.addAll(outer);
    return text;
  }

  private String name() {
    return names.get(random.nextInt(names.size()));
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
