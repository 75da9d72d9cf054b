package dev.threadx.compiler.value.operator;

import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Missing;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.error.Spelling;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reading a map by key, and a list, array, string or lazy sequence by index. */
public final class Access {
  private Access() {}

  public static @Nullable Object entry(Map<?, ?> map, @Nullable Object key, Missing missing) {
    Object value = probe(map, key);
    return value != null ? value : afterNull(map, key, missing);
  }

  /** The answer for a key that {@code map.get} gave null for. */
  public static @Nullable Object afterNull(Map<?, ?> map, @Nullable Object key, Missing missing) {
    boolean lenient = missing.isNullInMap();
    Object twin = MapKeys.twin(map, key);
    if (twin != null && !MapKeys.has(map, key)) {
      return map.get(twin);
    }
    if (lenient || MapKeys.has(map, key)) {
      return null;
    }
    return missing.answer(
        () ->
            "is absent: the map has no key "
                + Phrases.literal(key)
                + (key instanceof String name ? Spelling.suggestOrList(name, map.keySet()) : ""));
  }

  /** Whether {@link #element} reads this value. */
  public static boolean isIndexed(Object target) {
    return target instanceof CharSequence || Sequences.isListLike(target);
  }

  /** A negative index counts from the end. An element of a string is a string. */
  public static @Nullable Object element(Object target, @Nullable Object key, Missing missing) {
    if (!(key instanceof Number number && Numbers.kind(number).isWhole())) {
      throw Fault.operand(1, key, "but an index must be a whole number");
    }
    long index = clamp(number);
    if (target instanceof List<?> list) {
      return element(list, index, missing);
    }
    if (target instanceof LazySequence sequence) {
      return index < 0
          ? element(Sequences.toList(sequence), index, missing)
          : pull(sequence, index, missing);
    }
    int size = target instanceof CharSequence text ? text.length() : Array.getLength(target);
    if (index < -size || index >= size) {
      return outOfRange(index, size, missing);
    }
    int at = (int) (index < 0 ? index + size : index);
    return target instanceof CharSequence text
        ? String.valueOf(text.charAt(at))
        : Array.get(target, at);
  }

  public static @Nullable Object element(List<?> list, long index, Missing missing) {
    int size = list.size();
    if (index < -size || index >= size) {
      return outOfRange(index, size, missing);
    }
    return list.get((int) (index < 0 ? index + size : index));
  }

  /** Where an index is from the start; negative if it is out of range. */
  public static int offset(int index, int size) {
    return index < 0 ? index + size : index < size ? index : -1;
  }

  /** Where an index is from the start. One that is out of range is an error. */
  public static int inside(int index, int size) {
    return index >= 0 && index < size ? index : inside((long) index, size);
  }

  public static int inside(long index, int size) {
    if (index < -size || index >= size) {
      outOfRange(index, size, Missing.ERROR);
    }
    return (int) (index < 0 ? index + size : index);
  }

  public static @Nullable Object outOfRange(long index, long size, Missing missing) {
    return missing.answer(
        () -> "is out of range: the index is " + index + ", and the length is " + size);
  }

  static long clamp(Number whole) {
    if (Numbers.isLong(whole)) {
      return whole.longValue();
    }
    return whole.doubleValue() < 0 ? Long.MIN_VALUE : Long.MAX_VALUE;
  }

  private static @Nullable Object pull(LazySequence sequence, long index, Missing missing) {
    try (Cursor elements = Sequences.open(sequence)) {
      long passed = 0;
      while (elements.hasNext()) {
        Object element = elements.next();
        if (passed++ == index) {
          return element;
        }
      }
      return outOfRange(index, passed, missing);
    }
  }

  private static @Nullable Object probe(Map<?, ?> map, @Nullable Object key) {
    try {
      return map.get(key);
    } catch (ClassCastException | NullPointerException e) {
      MapKeys.checkRefusal(e, key);
      return null;
    }
  }
}
