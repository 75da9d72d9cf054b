package dev.threadx.compiler.value.budget;

import java.util.ArrayList;
import org.jspecify.annotations.Nullable;

/** What some work took of a budget. Code that skips the work still pays, so limits stay exact. */
public record Cost(long steps, long chars, long cells) {
  /** The cells for a place that holds the value: roughly the memory that it keeps alive. */
  public static int ofKeeping(@Nullable Object value) {
    if (value instanceof Integer || value instanceof Long || value instanceof Double) {
      return 2;
    }
    if (value instanceof String) {
      return 3;
    }
    return value == null || value instanceof Boolean ? 1 : value instanceof ArrayList<?> ? 4 : 8;
  }

  public boolean isFree() {
    return steps == 0 && chars == 0 && cells == 0;
  }

  public void charge(Budget budget) {
    budget.steps(steps);
    budget.chars(chars);
    budget.cells(cells);
  }
}
