package dev.threadx.compiler;

import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Fills the holes of {@link Formulas} at random, at one place in a text.
 *
 * @param own what can be read of the element, and of the elements of enclosing loops
 * @param outer what can be read that is the same for each element
 */
record RandomFormula(Random random, Fields own, Fields outer) {
  private static final Pattern HOLE = Pattern.compile("#(.)");

  /** A template with its holes filled by formulas that nest up to this depth. */
  String fill(String template, int depth) {
    return HOLE.matcher(template)
        .replaceAll(hole -> Matcher.quoteReplacement(hole(hole.group(1).charAt(0), depth)));
  }

  private String hole(char kind, int depth) {
    return switch (kind) {
      case '<' -> pick("<", "<=", ">", ">=", "==", "!=");
      case '=' -> pick("==", "==", "!=");
      case '+' -> pick("+", "-", "*");
      case '*' ->
          random
              .ints(random.nextInt(5, 70), -3, 90)
              .mapToObj(Integer::toString)
              .collect(Collectors.joining(", "));
      default ->
          Character.isLowerCase(kind)
              ? new RandomFormula(random, Fields.NONE, outer)
                  .formula(Character.toUpperCase(kind), depth)
              : formula(kind, depth);
    };
  }

  private String formula(char kind, int depth) {
    if (Formulas.HAZARDS.containsKey(kind) && random.nextInt(50) == 0) {
      String hazard = fill(pick(Formulas.HAZARDS.get(kind)), 0);
      String reached = pick("#W == -77", "$n < 0", "#E == 'VOID'", "#W > 1300", "#B");
      return "(" + fill(reached, 0) + " ? " + hazard + " : " + leaf(kind) + ")";
    }
    if (depth <= 0) {
      return leaf(kind);
    }
    int choice = random.nextInt(24);
    if (choice == 0) {
      return "$log(" + formula(kind, depth - 1) + ")";
    } else if (choice == 1) {
      return fill("(#B ? #" + kind + " : #" + kind + ")", depth - 1);
    } else if (choice < 5 && "WNB".indexOf(kind) >= 0) {
      return nestedFold(kind, depth - 1);
    } else if (!Formulas.COMPOUNDS.containsKey(kind) || (choice < 9 && kind != 'B')) {
      return leaf(kind);
    }
    // A key or a value only chooses a kind, which adds no depth.
    boolean chooses = "KV".indexOf(kind) >= 0 && random.nextBoolean();
    return fill(pick(Formulas.COMPOUNDS.get(kind)), chooses ? depth : depth - 1);
  }

  private String leaf(char kind) {
    List<String> owned = own.paths(kind);
    if (!owned.isEmpty() && random.nextInt(8) > 0) {
      return pick(owned);
    }
    List<String> around = outer.paths(kind);
    if (!around.isEmpty() && random.nextInt(4) == 0) {
      return pick(around);
    }
    return switch (kind) {
      case 'N' -> fill(pick("#W", "#F", "#D"), 0);
      case 'L' -> fill("[#W, #N]", 0);
      case 'K', 'V' -> fill(pick("#W", "#S", "#E", "#N", "#A", "#T", "#B", "#C"), 0);
      default -> pick(Formulas.CONSTANTS.get(kind));
    };
  }

  /** A fold over the items of the element, or over items that are the same for each. */
  private String nestedFold(char kind, int depth) {
    String name = "r" + random.nextInt(1_000_000);
    Fields visible = Fields.ITEM.under("x");
    boolean usesElement = !own.all().isEmpty() && random.nextBoolean();
    if (usesElement) {
      visible =
          visible.and(
              new Fields(
                  own.all().stream()
                      .map(f -> new Fields.Field(f.kind(), f.path().replaceFirst("^x", name)))
                      .toList()));
    }
    String fold =
        switch (kind) {
          case 'W' ->
              pick(
                  "count", "map(#W) |> sum", "map(#W) |> max ?? 0", "map(#K) |> distinct |> count");
          case 'N' ->
              pick(
                  "map(#N) |> sum",
                  "map(x.price * x.units) |> sum",
                  "map(#N) |> mean ?? 0",
                  "maxBy(#N).price ?? 0");
          default -> pick("any(#B)", "all(#B)", "none(#B)");
        };
    String steps = pick("", "", "filter(#B) |> ") + fold;
    return "("
        + (usesElement ? name + " -> " : "")
        + fill(pick("#R", "#R", "#r"), 0)
        + " |> "
        + new RandomFormula(random, visible, outer).fill(steps, depth)
        + ")";
  }

  private String pick(String... options) {
    return pick(List.of(options));
  }

  private String pick(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }
}
