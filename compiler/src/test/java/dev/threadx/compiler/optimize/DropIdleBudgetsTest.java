package dev.threadx.compiler.optimize;

import static dev.threadx.Threadx.parse;

import java.util.Map;
import org.junit.jupiter.api.Test;

class DropIdleBudgetsTest {
  @Test
  void textThatCanSpendNothingGetsNoBudget() {
    Rewritten.by(DropIdleBudgets.class, parse("x.a == 'b'"))
        .lacks("start(")
        .run()
        .gives(Map.of("a", "b"), true);
    Rewritten.notBy(DropIdleBudgets.class, parse("x.a + x.a"));
  }
}
