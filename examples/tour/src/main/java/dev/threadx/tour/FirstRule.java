package dev.threadx.tour;

import static dev.threadx.Threadx.condition;

import dev.threadx.Condition;
import dev.threadx.EvaluationException;
import java.util.Map;

/** The tutorial's third program: a rule that arrives as text. */
public final class FirstRule {
  private FirstRule() {}

  public static void main(String[] args) {
    Condition late = condition("x.days > $grace && !x.excused").with("grace", 30).named("lateFee");

    System.out.println(late.test(Map.of("days", 45, "excused", false)));
    System.out.println(late.trace(Map.of("days", 12, "excused", false)).reasons().get(0).text());
    try {
      System.out.println(late.test(Map.of("day", 45)));
    } catch (EvaluationException e) {
      System.out.println(e.getMessage());
    }
  }
}
