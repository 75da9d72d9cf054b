package dev.threadx.compiler.value.operator;

import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Missing;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What {@code ==} and {@code in} mean. */
public final class Equality {
  private Equality() {}

  public static boolean equal(@Nullable Object left, @Nullable Object right) {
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
    if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
      Budget.current().steps(Math.min(x.size(), y.size()));
      return x.size() == y.size() && x.entrySet().stream().allMatch(entry -> has(y, entry));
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
    return a == b && (a == String.class || a == Boolean.class || Enum.class.isAssignableFrom(a));
  }

  /** {@code item in container}. */
  public static boolean in(@Nullable Object item, @Nullable Object container) {
    Budget budget = Budget.current();
    if (container instanceof CharSequence text) {
      if (item == null || !Arithmetic.isText(item)) {
        throw Fault.operand(0, item, "but only a string can be in a string");
      }
      String part = item.toString();
      budget.search(text.length(), part.length());
      return text.toString().contains(part);
    }
    Object elements = container instanceof Map<?, ?> map ? map.keySet() : container;
    if (elements == null || !Sequences.isSequence(elements)) {
      throw Fault.operand(1, container, "but in needs a sequence, a map or a string");
    }
    if (elements instanceof Set<?>) {
      budget.weigh(item);
    }
    // A hit settles it. A miss does not: 7 is not the Long 7 to a set, nor "RED" an enum.
    boolean hashed =
        container instanceof HashMap<?, ?> map
            ? map.containsKey(item)
            : container instanceof HashSet<?> set && set.contains(item);
    if (hashed && equal(item, item)) {
      return true;
    }
    Boolean indexed =
        (budget.isLimited()
                && elements instanceof Collection<?> all
                && all.size() >= Members.SMALLEST)
            ? budget.extras().kept(Members.class, Members::new).holds(all, item)
            : null;
    if (indexed != null) {
      return indexed;
    }
    try (Cursor candidates = Sequences.open(elements)) {
      while (candidates.hasNext()) {
        if (equal(item, candidates.next())) {
          return true;
        }
      }
      return false;
    }
  }

  private static boolean spells(String text, Object other) {
    if (other instanceof Enum<?> constant) {
      return text.equals(constant.name());
    }
    if (text.length() > Budget.SHORT && other instanceof String) {
      Budget.current().scan(text.length());
    }
    return text.equals(other instanceof Character letter ? letter.toString() : other);
  }

  private static boolean has(Map<?, ?> map, Map.Entry<?, ?> entry) {
    if (!(entry.getKey() instanceof String)) {
      Budget.current().weigh(entry.getKey());
    }
    Object value = Access.entry(map, entry.getKey(), Missing.ABSENT);
    if (value != Marker.ABSENT) {
      return equal(entry.getValue(), value);
    }
    Budget.current().steps(map.size());
    return map.entrySet().stream()
        .anyMatch(e -> equal(entry.getKey(), e.getKey()) && equal(entry.getValue(), e.getValue()));
  }

  private static boolean sameElements(Object a, Object b) {
    if (a instanceof List<?> x && b instanceof List<?> y && x.size() != y.size()) {
      return false;
    }
    try (Cursor left = Sequences.open(a);
        Cursor right = Sequences.open(b)) {
      while (left.hasNext()) {
        if (!right.hasNext() || !equal(left.next(), right.next())) {
          return false;
        }
      }
      return !right.hasNext();
    }
  }
}
