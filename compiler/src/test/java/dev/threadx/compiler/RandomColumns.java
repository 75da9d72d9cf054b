package dev.threadx.compiler;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Random;

/** Makes index loops over the arrays {@code $a}, {@code $b} and {@code $c}, and such arrays. */
final class RandomColumns {
  private static final int[] LENGTHS = {9, 255, 256, 257, 271, 300, 2047, 2048, 2049, 2305, 4111};

  private final Random random;
  private final int length;

  RandomColumns(Random random) {
    this.random = random;
    this.length = LENGTHS[random.nextInt(LENGTHS.length)];
  }

  /** Where most of the arrays end. */
  int length() {
    return length;
  }

  /** Its input is the end of the range. */
  String pipeline() {
    StringBuilder text =
        new StringBuilder(
            random.nextBoolean()
                ? pick("range(x)", "range(x)", "range(len($a))", "range(" + length + ")")
                : pick(
                    "range(1, x)",
                    "range(7, x)",
                    "range(-3, x)",
                    "range(2L, x)",
                    "range(0, x, 2)",
                    "range(x - 1, -1, -1)"));
    for (int i = random.nextInt(3); i > 0; i--) {
      text.append(" |> filter(").append(condition(1)).append(")");
    }
    return text
        + " |> map("
        + (random.nextInt(3) == 0 ? "$b[x] * $c[x]" : number(2))
        + ") |> "
        + pick("", "", "", "filter(x > 3) |> ", "map(x * 2) |> ")
        + pick(
            "sum",
            "sum",
            "sum",
            "sum",
            "count",
            "min ?? 0",
            "max ?? 0",
            "mean ?? 0",
            "toList",
            "[count, sum]");
  }

  /** One in ten is too short, and some are too long or of a narrow type. */
  Object column() {
    int size =
        switch (random.nextInt(10)) {
          case 0 -> random.nextBoolean() ? length - 1 : length / 2;
          case 1, 2 -> length + 5;
          default -> length;
        };
    if (random.nextInt(8) > 0) {
      return new RandomData(random.nextLong(), new ArrayList<>()).array(size);
    }
    Class<?>[] narrow = {byte.class, short.class, float.class};
    Object array = Array.newInstance(narrow[random.nextInt(narrow.length)], size);
    for (int i = 0; i < size; i++) {
      Array.setByte(array, i, (byte) random.nextInt());
    }
    return array;
  }

  private String condition(int depth) {
    return switch (random.nextInt(depth > 0 ? 8 : 5)) {
      case 0 -> pick("x % 3 != 0", "x < " + length / 2, "x < len($b)", "x > 1100");
      case 5, 6 -> "(" + condition(0) + pick(" && ", " || ") + condition(0) + ")";
      case 7 -> number(1) + pick(" < ", " >= ") + number(1);
      default -> read() + pick(" < ", " <= ", " > ", " >= ", " != ", " == ") + constant();
    };
  }

  private String number(int depth) {
    return switch (random.nextInt(depth > 0 ? 12 : 4)) {
      case 0, 1, 2 -> read();
      case 3 -> pick("x", constant());
      case 4 -> "(" + condition(0) + " ? " + number(depth - 1) + " : " + number(depth - 1) + ")";
      case 5 -> pick("min(", "max(") + number(depth - 1) + ", " + number(depth - 1) + ")";
      case 6 -> "(" + number(depth - 1) + pick(" % 7", " // 4", " / 2") + ")";
      default ->
          "(" + number(depth - 1) + pick(" + ", " - ", " * ", " * ") + number(depth - 1) + ")";
    };
  }

  private String read() {
    return pick("$a", "$b", "$c")
        + (random.nextInt(10) > 0 ? "[x]" : pick("[x - 1]", "[x + 1]", "[x // 2]", "[0]", "[-x]"));
  }

  private String constant() {
    return pick("0", "1", "3", "24", "-2", "2L", "0.5", "20000", "$k");
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }
}
