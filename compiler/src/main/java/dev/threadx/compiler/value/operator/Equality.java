package dev.threadx.compiler.value.operator;

import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.error.Depth;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Missing;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import dev.threadx.compiler.value.time.Times;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@code ==} means. */
public final class Equality {
  private Equality() {}

  public static boolean equal(@Nullable Object left, @Nullable Object right) {
    try {
      return same(left, right);
    } catch (StackOverflowError e) {
      throw Depth.overflow();
    }
  }

  /**
   * The one form of all the strings, or all the times, that are {@code ==}. Any other value stays.
   */
  public static @Nullable Object canonical(@Nullable Object value) {
    if (value == null || value instanceof String || value instanceof Number) {
      return value;
    }
    return value instanceof CharSequence ? value.toString() : Times.canonical(value);
  }

  private static boolean same(@Nullable Object left, @Nullable Object right) {
    Object a = Views.plain(left);
    Object b = Views.plain(right);
    if (a == null || b == null) {
      return a == null && b == null;
    }
    if (a instanceof Number x) {
      return b instanceof Number y && Numbers.compare(x, y) == 0;
    }
    if (a instanceof String text) {
      return spells(text, b);
    }
    if (b instanceof String text) {
      return spells(text, a);
    }
    if (a instanceof CharSequence || b instanceof CharSequence) {
      return a instanceof CharSequence ? spells(paidCopy(a), b) : spells(paidCopy(b), a);
    }
    if (Times.hasOtherForm(a.getClass()) || Times.hasOtherForm(b.getClass())) {
      return Times.areUnlikeDates(a, b)
          ? Comparison.order(a, b, "==") == 0
          : Times.canonical(a).equals(Times.canonical(b));
    }
    if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
      Budget.current().steps(Math.min(x.size(), y.size()));
      return x.size() == y.size() && sameEntries(x, y);
    }
    if (Sequences.isListLike(a) && Sequences.isListLike(b)) {
      return sameElements(a, b);
    }
    if (a instanceof Collection<?> || a instanceof Map.Entry<?, ?>) {
      Budget.current().weigh(a);
    }
    return a.equals(b);
  }

  /** Whether {@link #equal} is just {@code equals}, for values of these two exact classes. */
  public static boolean isPlainEquals(Class<?> a, Class<?> b) {
    return a == b && (a == String.class || !hasOwnRule(a));
  }

  /** Whether its values can equal what their {@code equals} denies, enums and chars aside. */
  public static boolean hasOwnRule(Class<?> type) {
    return type.isArray()
        || Times.hasOtherForm(type)
        || Stream.of(
                Void.class,
                Number.class,
                CharSequence.class,
                Map.class,
                Collection.class,
                Map.Entry.class,
                LazySequence.class)
            .anyMatch(kind -> kind.isAssignableFrom(type));
  }

  private static boolean spells(String text, Object other) {
    if (other instanceof Enum<?> constant) {
      return text.equals(constant.name());
    }
    if (text.length() > Budget.SHORT && other instanceof String) {
      Budget.current().scan(text.length());
    }
    if (other instanceof String || other instanceof Number) {
      return text.equals(other);
    }
    if (Arithmetic.isText(other)) {
      return text.equals(paidCopy(other));
    }
    Object time = Times.besideText(other);
    return time != null && time.equals(Times.ofText(text));
  }

  private static String paidCopy(Object text) {
    String copy = text.toString();
    if (copy.length() > Budget.SHORT) {
      Budget.current().scan(copy.length());
    }
    return copy;
  }

  /** On a copy of the entries, since reading {@code y} may reorder it, and it may be {@code x}. */
  private static boolean sameEntries(Map<?, ?> x, Map<?, ?> y) {
    for (Map.Entry<?, ?> entry :
        x instanceof LinkedHashMap<?, ?> ? new ArrayList<>(x.entrySet()) : x.entrySet()) {
      if (!has(y, entry)) {
        return false;
      }
    }
    return true;
  }

  private static boolean has(Map<?, ?> map, Map.Entry<?, ?> entry) {
    if (!(entry.getKey() instanceof String)) {
      Budget.current().weigh(entry.getKey());
    }
    Object value = Access.entry(map, entry.getKey(), Missing.ABSENT);
    if (value != Marker.ABSENT) {
      return same(entry.getValue(), value);
    }
    Budget.current().steps(map.size());
    return map.entrySet().stream()
        .anyMatch(e -> same(entry.getKey(), e.getKey()) && same(entry.getValue(), e.getValue()));
  }

  private static boolean sameElements(Object a, Object b) {
    if (a instanceof List<?> x && b instanceof List<?> y && x.size() != y.size()) {
      return false;
    }
    try (Cursor left = Sequences.open(a);
        Cursor right = Sequences.open(b)) {
      while (left.hasNext()) {
        if (!right.hasNext() || !same(left.next(), right.next())) {
          return false;
        }
      }
      return !right.hasNext();
    }
  }
}
