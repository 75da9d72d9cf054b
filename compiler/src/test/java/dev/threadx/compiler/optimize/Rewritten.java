package dev.threadx.compiler.optimize;

import static dev.threadx.Threadx.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Expr;
import dev.threadx.Options;
import dev.threadx.compiler.Both;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** An expression that a rule has changed, or has left alone. */
record Rewritten(Expr<?> expr, String terms) {
  record Sale(int id, String region, double weight, BigDecimal amount) {}

  static Expr<?> trusted(String text) {
    return parse(text, Options.trusted());
  }

  /** Enough for a loop to be specialised. Their weights are 0 to 99, again and again. */
  static List<Sale> sales() {
    return new ArrayList<>(
        IntStream.range(0, 1500)
            .mapToObj(
                i -> new Sale(i, i % 3 == 0 ? "north" : "south", i % 100, BigDecimal.valueOf(i, 2)))
            .toList());
  }

  static Rewritten by(Class<? extends Rule> rule, Expr<?> expr) {
    assertThat(rules(expr)).as(expr::toString).contains(rule.getSimpleName());
    return new Rewritten(expr, section(expr, "Optimised", "Rules"));
  }

  static Both notBy(Class<? extends Rule> rule, Expr<?> expr) {
    assertThat(rules(expr)).as(expr::toString).doesNotContain(rule.getSimpleName());
    return Both.of(expr);
  }

  Rewritten has(String... parts) {
    assertThat(terms).contains(parts);
    return this;
  }

  Rewritten lacks(String... parts) {
    assertThat(terms).doesNotContain(parts);
    return this;
  }

  Both run() {
    return Both.of(expr);
  }

  private static List<String> rules(Expr<?> expr) {
    return List.of(section(expr, "Rules", "Loops").strip().split(", ", -1));
  }

  private static String section(Expr<?> expr, String title, String next) {
    String text = expr.explain();
    return text.substring(
        text.indexOf("\n" + title + "\n") + title.length() + 2, text.indexOf("\n" + next + "\n"));
  }
}
