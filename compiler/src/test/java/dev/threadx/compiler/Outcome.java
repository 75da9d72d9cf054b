package dev.threadx.compiler;

import dev.threadx.compiler.value.budget.LazySequence;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** What an evaluation gave, with lazy results gone through, in a form that compares strictly. */
public record Outcome(Object value, RuntimeException error) {
  static Outcome of(Supplier<?> evaluation) {
    try {
      return new Outcome(force(evaluation.get()), null);
    } catch (RuntimeException e) {
      return new Outcome(null, e);
    }
  }

  public Object get() {
    if (error != null) {
      throw error;
    }
    return value;
  }

  /** Equal only for equal values of equal classes, or for errors of one class and message. */
  String fingerprint() {
    return error != null ? error.getClass().getName() + ": " + error.getMessage() : describe(value);
  }

  private static Object force(Object value) {
    if (value instanceof LazySequence || value instanceof List) {
      List<Object> list = new ArrayList<>();
      ((Iterable<?>) value).forEach(element -> list.add(force(element)));
      return list;
    }
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> forced = new LinkedHashMap<>();
      map.forEach((key, element) -> forced.put(force(key), force(element)));
      return forced;
    }
    return value;
  }

  static String describe(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Outcome::describe).toList().toString();
    }
    if (value instanceof Map<?, ?> map) {
      return "Map"
          + describe(
              map.entrySet().stream().map(e -> Arrays.asList(e.getKey(), e.getValue())).toList());
    }
    if (value instanceof Set<?> set) {
      return set.getClass().getSimpleName() + describe(new ArrayList<>(set));
    }
    if (value != null && value.getClass().isArray()) {
      List<Object> elements = new ArrayList<>();
      for (int i = 0; i < Array.getLength(value); i++) {
        elements.add(Array.get(value, i));
      }
      return value.getClass().getSimpleName() + describe(elements);
    }
    if (value instanceof LazySequence) {
      return "lazy";
    }
    return value == null ? "null" : value.getClass().getSimpleName() + ":" + value;
  }
}
