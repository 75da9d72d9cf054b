package dev.threadx.compiler.value.error;

import dev.threadx.spi.Verbatim;
import dev.threadx.tree.Node;
import dev.threadx.tree.Printer;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberOutput;

/** Values as messages show them: in a few words, and cut short. */
public final class Phrases {
  private static final int LONGEST = 40;

  /** A value that has a phrase of its own. */
  public interface Described {
    String phrase();
  }

  private Phrases() {}

  /** The same on every JDK: before 19, {@code Double.toString} may give a digit too many. */
  public static String shortest(double number) {
    return NumberOutput.toString(number, true);
  }

  /** A short phrase for a message. It never calls the {@code toString} of a user's class. */
  public static String describe(@Nullable Object value) {
    if (value instanceof Verbatim spelt) {
      return describe(spelt.value());
    }
    if (value == null || value instanceof Boolean) {
      return String.valueOf(value);
    }
    if (value instanceof CharSequence text) {
      return "the string "
          + quote(text.subSequence(0, Math.min(text.length(), LONGEST + 1)).toString());
    }
    if (value instanceof BigInteger big && big.bitLength() > 4 * LONGEST) {
      return "a number of " + big.bitLength() + " bits";
    }
    if (value instanceof BigDecimal big && big.precision() > LONGEST) {
      return "a number of " + big.precision() + " digits";
    }
    if ((value instanceof Number && MethodType.methodType(value.getClass()).hasWrappers())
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
    return value instanceof Described own ? own.phrase() : describeClass(value.getClass());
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
