package dev.threadx.compiler.value.operator;

import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.number.Numbers;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which of a map's keys is meant by a key that the map itself does not find, or spells otherwise.
 */
public final class MapKeys {
  private static final PerClass<Map<String, Object>> CONSTANTS =
      new PerClass<>(
          type ->
              Stream.of(type.getEnumConstants())
                  .collect(
                      Collectors.toMap(
                          constant -> ((Enum<?>) constant).name(), constant -> constant)));

  private MapKeys() {}

  /** The map's key of another class that is {@code ==} to this whole number or name; or null. */
  static @Nullable Object twin(Map<?, ?> map, @Nullable Object key) {
    if (key instanceof String name) {
      return named(map, name);
    }
    if (key instanceof Number number && Numbers.isLong(number)) {
      long whole = number.longValue();
      Object narrow = Numbers.narrow(whole);
      return !narrow.equals(key) && has(map, narrow)
          ? narrow
          : !(key instanceof Long) && has(map, whole) ? (Object) whole : null;
    }
    if (key instanceof Enum<?> || key instanceof CharSequence || key instanceof Character) {
      String name = key instanceof Enum<?> constant ? constant.name() : key.toString();
      Object twin = has(map, name) ? name : named(map, name);
      return key instanceof Enum<?> && twin instanceof Enum<?> ? null : twin;
    }
    return null;
  }

  /** The key as the map holds it, where the map has an idea of its own, such as ignoring case. */
  public static @Nullable Object own(Map<?, ?> map, @Nullable Object key) {
    if (map instanceof HashMap<?, ?> && Reach.isJdk(map.getClass())) {
      return key;
    }
    if (map instanceof SortedMap<?, ?> sorted && has(map, key)) {
      return from(sorted, key);
    }
    if (!(key instanceof String name) || !has(map, key)) {
      return key;
    }
    Budget.current().steps(map.size());
    Object found = key;
    for (Object candidate : map.keySet()) {
      if (name.equals(candidate)) {
        return key;
      }
      found = candidate instanceof String other && name.equalsIgnoreCase(other) ? other : found;
    }
    return found;
  }

  @SuppressWarnings("unchecked") // The map has taken the key.
  private static <K> Object from(SortedMap<K, ?> map, @Nullable Object key) {
    return map.tailMap((K) key).firstKey();
  }

  /** The first key stands for all, so that a miss among strings takes constant time. */
  private static @Nullable Object named(Map<?, ?> map, String name) {
    Object first = firstKey(map);
    if (first == null || first instanceof String) {
      return null;
    }
    if (first instanceof Enum<?> constant) {
      Object twin = CONSTANTS.get(constant.getDeclaringClass()).get(name);
      return twin != null && has(map, twin) ? twin : null;
    }
    if (first instanceof Character) {
      return name.length() == 1 && has(map, name.charAt(0)) ? name.charAt(0) : null;
    }
    return first instanceof CharSequence
        ? map.keySet().stream()
            .filter(key -> key instanceof CharSequence text && name.contentEquals(text))
            .findFirst()
            .orElse(null)
        : null;
  }

  /** Null for a map that may not be in memory. One that can be serialized is. */
  private static @Nullable Object firstKey(Map<?, ?> map) {
    if (map instanceof HashMap<?, ?> plain) {
      return plain.isEmpty() ? null : plain.keySet().iterator().next();
    }
    Iterator<?> keys =
        map instanceof Serializable ? map.keySet().iterator() : Collections.emptyIterator();
    return keys.hasNext() ? keys.next() : null;
  }

  static boolean has(Map<?, ?> map, @Nullable Object key) {
    try {
      return map.containsKey(key);
    } catch (ClassCastException | NullPointerException e) {
      checkRefusal(e, key);
      return false;
    }
  }

  /** A map may refuse a null key, or one of the wrong class. Either way it does not hold it. */
  static void checkRefusal(RuntimeException e, @Nullable Object key) {
    if (e instanceof NullPointerException && key != null) {
      throw e;
    }
  }
}
