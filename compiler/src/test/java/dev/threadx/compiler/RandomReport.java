package dev.threadx.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * Makes one random pipeline over an input with the sales {@code rows}, a few {@code others}, a sale
 * {@code head}, a number {@code limit} and a date {@code from} as text. It follows what each stage
 * leaves of an element, so that most pipelines run to the end.
 */
final class RandomReport {
  private static final Fields OUTER =
      Fields.SALE.under("o.head").and(Fields.of("Wo.limit Wo.limit Adate(o.from)"));

  private final Random random;
  private Fields element = Fields.SALE;

  RandomReport(Random random) {
    this.random = random;
  }

  /** Stages, and any fold. */
  String pipeline() {
    return source() + stages(4) + (random.nextInt(4) == 0 ? severalFolds() : fold());
  }

  String grouping() {
    String start = source() + stages(2);
    String key = fill(pick("#K", "#K", "[#K, #K]", "[#E, #S]", "{a: #K, b: #K}", "#W"));
    String grouped =
        switch (random.nextInt(8)) {
          case 0 -> "groupBy(" + key + ")";
          case 1, 2 -> "countBy(" + key + ")";
          case 3 -> "groupBy(" + key + ", " + total() + ")";
          case 4 -> "groupBy(" + key + ", " + pick(fold(), fill("groupBy(#K, count)")) + ")";
          default -> "groupBy(" + key + ", " + severalFolds() + ")";
        };
    return start
        + grouped
        + pick(
            "",
            "",
            " |> entries",
            " |> values",
            " |> keys",
            " |> len",
            " |> [x.get(2), x.get('Ada'), x.get($state), x.get([$state, 'Ada']), 2.0 in x]",
            " |> entries |> map({key: x[0], value: $log(x[1])}) |> toList",
            " |> entries |> sortByDesc(str(x[1])) |> take(3)");
  }

  String sorting() {
    return source()
        + stages(2)
        + sort()
        + pick(
            "",
            " |> take(" + pick("0", "1", "3", "10", "10", "300", "5000", "$k", "o.limit") + ")",
            " |> take(10) |> " + fill("map(#V)"),
            " |> take($log($k)) |> toList",
            " |> first ?? 'none'",
            " |> " + pick("last ?? 0", "x[0] ?? 0", "x[-1] ?? 0", "count"),
            " |> " + pick("x[:5]", "x[2:7]", "x[-3:]", "x[:$k]", "x[:6:2]"),
            " |> " + pick("skip(2)", fill("filter(#B)"), "tap($log(x))", sort()) + " |> take(4)");
  }

  String joining() {
    boolean holdsMany = random.nextInt(5) == 0;
    StringBuilder text = new StringBuilder(holdsMany ? "o -> o.others |> " : source());
    for (int i = random.nextInt(3); i >= 0; i--) {
      text.append(random.nextInt(3) == 0 ? fill("filter(#B) |> ") : "");
      text.append(join(holdsMany ? "o.rows" : "o.others")).append(" |> ");
      holdsMany = false;
    }
    return text + stages(2) + pick(fold(), total(), fill("groupBy(#K, ") + severalFolds() + ")");
  }

  /** Some start with a filter that the steady rows never pass. */
  private String source() {
    String late = "x.id >= " + RandomSales.STEADY;
    return "o -> o.rows |> "
        + (random.nextInt(5) > 0
            ? ""
            : "filter(" + pick(late, "x.state == 'VOID'", late + fill(" && #B")) + ") |> ");
  }

  private String stages(int most) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(most + 1); i > 0; i--) {
      text.append(stage()).append(" |> ");
    }
    return text.toString();
  }

  private String stage() {
    return switch (random.nextInt(24)) {
      case 20 ->
          becomes(
              pick("window(2)", "window(3)", "window(9)"),
              element.under("[0]").and(element.under("[-1]")));
      case 21 ->
          becomes(
              pick("map(#N) |> scan(0, x + y)", "map(#N) |> scan(1.5, max(x, $log(y)))"),
              Fields.of("N"));
      case 22 ->
          becomes(
              "map(#W) |> "
                  + pick("except", "intersect")
                  + pick("(range(0, 999, 2))", "(o.others |> map(x.id * 1.0))"),
              Fields.of("W"));
      case 23 ->
          random.nextBoolean()
              ? becomes("map(#B ? x : null) |> nonNull", element)
              : becomes("leftJoin(o.others, #W, 'id')", element.under("[0]"));
      case 0, 1, 2, 3, 4, 5 -> fill("filter(#B)");
      case 6, 7 ->
          becomes(
              "map({a: #W, kg: #F, due: #D, late: #B, who: #S, is: #E})",
              Fields.of("W.a F.kg D.due B.late S.who E.is"));
      case 8 -> becomes("map([#W, #N, #S])", Fields.of("W[0] N[1] S[-1]"));
      case 9 ->
          becomes(
              "map({row: x, more: {n: #N, on: [#A]}})",
              element.under(".row").and(Fields.of("N.more.n A.more.on[0]")));
      case 10 -> {
        String kind = pick("W", "F", "D", "S");
        yield becomes(
            "map(#" + kind + ")" + pick("", " |> distinct", " |> dedupAdjacent"), Fields.of(kind));
      }
      case 11 -> fill(pick("distinctBy(#K)", "distinctBy([#W, #K])", "distinct", "dedupAdjacent"));
      case 12 -> becomes(pick("flatMap(#R)", "map(#R) |> flatten"), Fields.ITEM);
      case 13 ->
          random.nextBoolean()
              ? becomes("batch(3)", element.under("[0]").and(element.under("[-1]")))
              : pick("batch(4) |> flatten", "batch(2) |> flatMap(x)");
      case 14 -> element.equals(Fields.SALE) ? "concat(o.others)" : "concat([])";
      case 15 ->
          becomes(
              pick("zip(o.rows)", "zip(o.others)"),
              element.under("[0]").and(Fields.SALE.under("[1]")));
      case 16 -> becomes("enumerate", Fields.of("W[0]").and(element.under("[1]")));
      case 17 -> fill(pick("skip(2)", "take(1400)", "skipWhile(#B)", "takeWhile(#W != 1300)"));
      case 18 -> becomes("map({a: #W, b: #W}) |> tap($change(x, x.a + x.b))", Fields.of("W.a W.b"));
      default -> fill(pick("tap($log(#V))", "tap($tick(x))", "tap($see(#W))"));
    };
  }

  private String join(String side) {
    boolean many = side.equals("o.rows");
    String[] keys =
        pick(
                many ? "#W % 97;x.id" : "#W;#W",
                many ? "[#W, #E];[x.id, x.state]" : "[#W % 3, #E];[#W % 3, #E]",
                many
                    ? "#N;x.id"
                    : pick("#S;#S", "#N;#N", "#E;#E.name()", "#T;#T", "#A;#A", "#D;#D"),
                many ? "#W;x.id * 1.0" : pick("[#S, #B];[#S, #B]", "[#U, #C];[#U, #C]", "#W;#F"))
            .split(";", -1);
    RandomFormula right = new RandomFormula(random, Fields.SALE.under("x"), OUTER);
    String other = random.nextInt(4) > 0 ? side : side + " |> " + right.fill("filter(#B)", 1);
    int depth = random.nextInt(3) / 2;
    String step =
        "join(%s, %s, %s)"
            .formatted(other, formula().fill(keys[0], depth), right.fill(keys[1], depth));
    element = element.under("[0]").and(Fields.SALE.under("[1]"));
    return step;
  }

  private String sort() {
    String key =
        pick(
            "#W",
            "#F",
            "#D",
            "#N",
            "#S",
            "#A",
            "#I",
            "#T",
            "#U",
            "#C",
            "[#S, -#W]",
            "[#A, #N]",
            "[#B, #T, #F]");
    return fill(
        random.nextInt(6) == 0
            ? "map(" + key + ") |> sort"
            : pick("sortBy(", "sortByDesc(") + key + ")");
  }

  private String severalFolds() {
    List<String> parts = new ArrayList<>();
    boolean named = random.nextBoolean();
    for (int i = 1 + random.nextInt(3); i >= 0; i--) {
      parts.add((named ? "f" + i + ": " : "") + (random.nextInt(6) == 0 ? fold() : total()));
    }
    return (named ? "{%s}" : "[%s]").formatted(String.join(", ", parts));
  }

  /** A fold of the kinds that reports are made of. */
  private String total() {
    String number = pick("#W", "#W", "#F", "#D", "#N");
    return fill(
        pick("", "", "", "filter(#B) |> ")
            + pick(
                "count",
                pick("countIf(#B)", "sumBy(" + number + ")", "meanBy(" + number + ") ?? -1"),
                "map(" + number + ") |> " + pick("median", "percentile(90)", "stddev") + " ?? -1",
                pick(
                    "countIf(#A > '2024-02-01')",
                    "countIf(#I - duration(5) >= '2024-02-01')",
                    "sumBy(#A + #W % 9 - #A)",
                    "distinctBy(#K) |> toMap(#K, #V) |> len"),
                "map(" + number + ") |> sum",
                "map(" + number + ") |> sum",
                "map(" + number + ") |> " + pick("mean", "min", "max") + " ?? -1",
                "map(" + pick("#A", "#S", "#I") + ") |> " + pick("min", "max") + " ?? -1",
                "(map(" + number + ") |> sum) / (count + 1)"));
  }

  private String fold() {
    if (random.nextInt(3) == 0) {
      return total();
    }
    return fill(
        pick(
            "toList",
            "map(#V)",
            "map(#V) |> toList",
            "map(#K) |> toSet",
            "map(#K) |> distinct |> count",
            "partition(#B)",
            "map(#N) |> stats",
            "map(#V) |> joining(', ')",
            pick("minBy", "maxBy")
                + pick("(#N)", "(#F * #W)", "(#A)", "([#S, #W])", "(#U)")
                + " ?? 0",
            pick("minBy", "maxBy") + "(#N)",
            "map(#N) |> reduce(0, " + pick("x + y", "max(x, y)", "$log(y) - x") + ")",
            "map(#W) |> reduce([0, 0], [x[0] + y, x[1] + 1])",
            "map(#W) |> reduce({a: 0}, $change(x, x.a + y) > 99 ? {a: 0} : x)",
            pick("any(#B)", "all(#B)", "none(#B)"),
            pick("first ?? 0", "last ?? 0", "takeLast(2)", "reverse |> take(2)"),
            "count > 3 && any(#B)",
            "countBy(#K)"));
  }

  private String becomes(String template, Fields next) {
    String step = fill(template);
    element = next;
    return step;
  }

  private String fill(String template) {
    return formula().fill(template, random.nextInt(template.contains("(#B)") ? 1 : 0, 3));
  }

  private RandomFormula formula() {
    return new RandomFormula(random, element.under("x"), OUTER);
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
