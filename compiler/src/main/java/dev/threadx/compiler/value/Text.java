package dev.threadx.compiler.value;

import dev.threadx.tree.Node;
import dev.threadx.tree.Printer;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/** Values as text: in full for {@code str}, and cut short for messages. */
public final class Text {
  private static final int LONGEST = 40;

  private Text() {}

  /** As {@code String.valueOf}, but arrays and lazy results are written as lists. */
  public static String of(@Nullable Object adapted) {
    Object value = Views.plain(adapted);
    if (value instanceof Double number) {
      return shortest(number);
    }
    if (value != null && Sequences.isListLike(value)) {
      StringJoiner text = new StringJoiner(", ", "[", "]");
      Sequences.toList(value).forEach(element -> text.add(of(element)));
      return text.toString();
    }
    if (value instanceof Map<?, ?> map) {
      StringJoiner text = new StringJoiner(", ", "{", "}");
      map.forEach((key, element) -> text.add(of(key) + "=" + of(element)));
      return text.toString();
    }
    return String.valueOf(value);
  }

  /** The same on every JDK: before 19, {@code Double.toString} may give a digit too many. */
  static String shortest(double number) {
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
    if (Numbers.isBox(value.getClass())
        || value instanceof BigInteger
        || value instanceof BigDecimal) {
      return cut(of(value));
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
