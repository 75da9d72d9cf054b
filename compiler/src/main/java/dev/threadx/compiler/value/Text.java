package dev.threadx.compiler.value;

import dev.threadx.tree.Node;
import dev.threadx.tree.Printer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/** Values as text: in full for {@code str}, and cut short for messages. */
public final class Text {
  private static final int LONGEST = 40;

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
          value instanceof Double number ? shortest(number) : String.valueOf(value), out, budget);
    }
  }

  private static void append(String text, StringBuilder out, Budget budget) {
    budget.chars(text.length());
    out.append(text);
  }

  /** The same on every JDK: before 19, {@code Double.toString} may give a digit too many. */
  public static String shortest(double number) {
    return NumberOutput.toString(number, true);
  }

  /** A short phrase for a message. It never calls the {@code toString} of a user's class. */
  public static String describe(@Nullable Object value) {
    if (value == null || value instanceof Boolean) {
      return String.valueOf(value);
    }
    if (value instanceof String text) {
      return "the string " + quote(text);
    }
    if (value instanceof BigInteger big && big.bitLength() > 4 * LONGEST) {
      return "a number of " + big.bitLength() + " bits";
    }
    if (value instanceof BigDecimal big && big.precision() > LONGEST) {
      return "a number of " + big.precision() + " digits";
    }
    if (Numbers.isBox(value.getClass())
        || value instanceof BigInteger
        || value instanceof BigDecimal) {
      return cut(value instanceof Double number ? shortest(number) : value.toString());
    }
    if (value instanceof Enum<?> constant) {
      return constant.getDeclaringClass().getSimpleName() + "." + constant.name();
    }
    if (value instanceof Collection<?> collection) {
      return (value instanceof List<?> ? "a list of " : "a collection of ") + collection.size();
    }
    if (value instanceof Map<?, ?>) {
      return "a map";
    }
    return value instanceof LazySequence ? "a sequence" : describeClass(value.getClass());
  }

  /** "a String", "an Order" or "a lambda". */
  public static String describeClass(Class<?> type) {
    if (type.isSynthetic() || type.isHidden()) {
      return "a lambda";
    }
    String name = type.isAnonymousClass() ? type.getName() : type.getSimpleName();
    return ("AEIOaeio".indexOf(name.charAt(0)) >= 0 ? "an " : "a ") + name;
  }

  /** A key or index as it would be written. */
  public static String literal(@Nullable Object key) {
    return key instanceof String text ? quote(text) : describe(key);
  }

  public static String quote(String text) {
    return Printer.print(new Node.Const(cut(text)));
  }

  private static String cut(String text) {
    return text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
  }
}
