package dev.threadx.tree;

import java.math.BigInteger;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** How constants print. What has no literal prints in angle brackets, which do not parse. */
final class Literals {
  private static final Set<String> IMPORTED =
      Set.of("java.lang", "java.util", "java.math", "java.time");
  private static final int LONGEST_LIST = 100;

  private Literals() {}

  static String print(@Nullable Object value) {
    String literal = value instanceof List<?> list ? list(list) : scalar(value);
    if (literal != null || value == null) {
      return String.valueOf(literal);
    }
    Class<?> type = value instanceof Enum<?> e ? e.getDeclaringClass() : value.getClass();
    if (type.isSynthetic() || type.isHidden() || type.isAnonymousClass()) {
      return "<function>";
    }
    boolean brief = value instanceof Number || value instanceof Character || type.isEnum();
    return "<" + type.getSimpleName() + (brief ? " " + value : "") + ">";
  }

  static String className(Class<?> type) {
    String name = type.getCanonicalName() == null ? type.getName() : type.getCanonicalName();
    return (IMPORTED.contains(type.getPackageName()) || type == ChronoUnit.class)
            && !type.isPrimitive()
            && !type.isArray()
        ? name.substring(type.getPackageName().length() + 1)
        : name;
  }

  private static @Nullable String list(List<?> list) {
    if (list.size() > LONGEST_LIST) {
      return null;
    }
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (Object element : list) {
      String literal = scalar(element);
      if (literal == null) {
        return null;
      }
      text.add(literal);
    }
    return text.toString();
  }

  private static @Nullable String scalar(@Nullable Object value) {
    if (value instanceof String text) {
      return quote(text);
    }
    if (value instanceof Long number) {
      return number == number.intValue() ? number + "L" : number.toString();
    }
    boolean plain =
        value == null
            || value instanceof Boolean
            || value instanceof Integer
            || value instanceof Double
            || (value instanceof BigInteger big && big.bitLength() >= Long.SIZE);
    return plain ? String.valueOf(value) : null;
  }

  private static String quote(String text) {
    StringBuilder out = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c -> {
              int escape = "\"\\\n\r\t\b\f".indexOf(c);
              if (escape >= 0) {
                out.append('\\').append("\"\\nrtbf".charAt(escape));
              } else if (Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE) {
                out.append(String.format(Locale.ROOT, "\\u%04x", c));
              } else {
                out.appendCodePoint(c);
              }
            });
    return out.append('"').toString();
  }
}
