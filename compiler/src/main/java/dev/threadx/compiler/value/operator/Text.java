package dev.threadx.compiler.value.operator;

import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values as {@code str} writes them. */
public final class Text {

  private Text() {}

  /** As {@code String.valueOf}, but arrays and lazy results are written as lists. */
  public static String of(@Nullable Object value) {
    if (value instanceof String text) {
      return text;
    }
    StringBuilder out = new StringBuilder();
    write(value, out, Budget.current());
    return out.toString();
  }

  private static void write(@Nullable Object adapted, StringBuilder out, Budget budget) {
    Object value = Views.plain(adapted);
    if (value != null && Sequences.isListLike(value)) {
      append("[", out, budget);
      try (Cursor elements = Sequences.open(value)) {
        for (String gap = ""; elements.hasNext(); gap = ", ") {
          append(gap, out, budget);
          write(elements.next(), out, budget);
        }
      }
      append("]", out, budget);
    } else if (value instanceof Map<?, ?> map) {
      append("{", out, budget);
      String gap = "";
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        append(gap, out, budget);
        write(entry.getKey(), out, budget);
        append("=", out, budget);
        write(entry.getValue(), out, budget);
        gap = ", ";
      }
      append("}", out, budget);
    } else {
      if (value != null && !(value instanceof String) && !Numbers.isBox(value.getClass())) {
        // Its own toString cannot be paid for as it goes.
        budget.chars(budget.weigh(value) * Budget.CHARS_IN_A_STEP);
      }
      append(
          value instanceof Double number ? Phrases.shortest(number) : String.valueOf(value),
          out,
          budget);
    }
  }

  private static void append(String text, StringBuilder out, Budget budget) {
    budget.chars(text.length());
    out.append(text);
  }
}
