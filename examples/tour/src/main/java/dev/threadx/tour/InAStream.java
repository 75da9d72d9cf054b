package dev.threadx.tour;

import static dev.threadx.Threadx.x;

import java.util.List;
import java.util.Map;

/** Expressions are a Predicate and a Function, so they go wherever a lambda does. */
final class InAStream {
  private InAStream() {}

  static List<String> withLambdas(List<Map<String, Object>> rows) {
    return rows.stream()
        .filter(row -> row.get("a") instanceof List<?> a && ((Number) a.get(0)).doubleValue() >= 3)
        .map(row -> (String) row.get("name"))
        .toList();
  }

  static List<String> withExpressions(List<Map<String, Object>> rows) {
    return rows.stream()
        .filter(x.get("a").get(0).ge(3))
        .map(x.get("name").as(String.class))
        .toList();
  }
}
