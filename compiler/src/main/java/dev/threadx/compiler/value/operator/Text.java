package dev.threadx.compiler.value.operator;

import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Depth;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values as {@code str} writes them. */
public final class Text {

  private static final BigDecimal LEAST_PLAIN = new BigDecimal("1e-7");
  private static final BigDecimal GREATEST_PLAIN = new BigDecimal("1e21");

  private Text() {}

  /** As {@code String.valueOf}, but arrays and lazy results are written as lists. */
  public static String of(@Nullable Object value) {
    if (value instanceof String text) {
      return text;
    }
    StringBuilder out = new StringBuilder();
    try {
      write(value, out, Budget.current());
    } catch (StackOverflowError e) {
      throw Depth.overflow();
    }
    return out.toString();
  }

  /** By its shortest spelling, with no exponent from 1e-7 to 1e21. */
  public static String of(double real) {
    return withoutExponent(Phrases.shortest(real), real);
  }

  /** The same for a number of any class. */
  public static String ofNumber(Number number) {
    if (number instanceof Double real) {
      return of(real.doubleValue());
    }
    if (number instanceof BigDecimal decimal) {
      BigDecimal size = decimal.abs();
      boolean plain =
          size.signum() == 0
              ? Math.abs((long) size.scale()) <= Budget.SHORT
              : size.compareTo(LEAST_PLAIN) >= 0 && size.compareTo(GREATEST_PLAIN) <= 0;
      return plain ? decimal.toPlainString() : decimal.toString();
    }
    return number instanceof Float
        ? withoutExponent(number.toString(), number.doubleValue())
        : number.toString();
  }

  private static String withoutExponent(String spelt, double real) {
    if (!Double.isFinite(real) || spelt.indexOf('E') < 0) {
      return spelt;
    }
    BigDecimal exact = new BigDecimal(spelt).stripTrailingZeros();
    return exact.abs().compareTo(LEAST_PLAIN) < 0 || exact.abs().compareTo(GREATEST_PLAIN) > 0
        ? spelt
        : exact.setScale(Math.max(1, exact.scale())).toPlainString();
  }

  private static void write(@Nullable Object adapted, StringBuilder out, Budget budget) {
    Object value =
        adapted != null && Views.writesItself(adapted.getClass()) ? adapted : Views.plain(adapted);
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
          value instanceof Number number ? ofNumber(number) : String.valueOf(value), out, budget);
    }
  }

  private static void append(String text, StringBuilder out, Budget budget) {
    budget.chars(text.length());
    out.append(text);
  }
}
