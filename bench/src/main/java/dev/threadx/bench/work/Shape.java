package dev.threadx.bench.work;

/** The pipelines that run on every kind of source. */
enum Shape {
  SUM("sum", "sum"),
  SQUARES("sum of squares", "map(x * x) |> sum"),
  EVEN_SQUARES("sum of even squares", "filter(x % 2 == 0) |> map(x * x) |> sum"),
  SEVEN_MAPS(
      "seven maps",
      "map(x + 1) |> map(x * 3) |> map(x - 7) |> map(x ^ 21) |> map(x + 5) |> map(x * 5) |> map(x - 2) |> sum"),
  SEVEN_FILTERS(
      "seven filters",
      "filter(x > 10) |> filter(x < 990) |> filter(x != 500) |> filter(x & 7 != 0)"
          + " |> filter(x != 123) |> filter(x >= 50) |> filter(x <= 900) |> sum"),
  CARTESIAN("cartesian product", "flatMap(a -> $few |> map(a@ * x@)) |> sum"),
  FLAT_MAP_TAKE(
      "flatMap with take",
      "flatMap(a -> $few |> map(a@ * x@)) |> take(" + Pipelines.TAKEN + ") |> sum"),
  DOT_PRODUCT("dot product", "zip($ys) |> map(x[0]@ * x[1]@) |> sum"),
  TO_LIST("collect to a list", "filter(x > 500) |> map(x * 3) |> toList"),
  LAZY("result left lazy", "filter(x > 500) |> map(x * 3)");

  final String title;
  private final String template;

  Shape(String title, String template) {
    this.title = title;
    this.template = template;
  }

  /** The text for elements whose number is read by {@code path}, which may be empty. */
  String text(String path) {
    if (template.contains("@")) {
      return template.replace("@", path);
    }
    return path.isEmpty() ? template : "map(x" + path + ") |> " + template;
  }
}
