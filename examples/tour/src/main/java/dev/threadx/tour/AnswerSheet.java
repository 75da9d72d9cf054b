package dev.threadx.tour;

import static dev.threadx.Steps.filter;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.sum;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xl;

import dev.threadx.Condition;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;

/** Marks a sheet of sums, in which each row holds its own operator. */
final class AnswerSheet {
  private static final Condition CORRECT =
      x.get("op").invoke(x.get("a"), x.get("b")).eq(x.get("answer"));

  private AnswerSheet() {}

  static Map<String, Object> question(int a, IntBinaryOperator op, int b, int answer, int marks) {
    return Map.of("a", a, "op", op, "b", b, "answer", answer, "marks", marks);
  }

  static boolean passed(List<Map<String, Object>> sheet) {
    return xl(sheet, filter(CORRECT), map(x.get("marks")), sum(), x.ge(3));
  }
}
