package dev.threadx.compiler.value.key;

import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.error.Depth;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.operator.Equality;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A value as the key of a hash table, in which it is the same as all that is {@code ==} to it. */
public final class Key {
  /** The most elements of a list, or keys and values of a map, that are held as parts. */
  public static final int MOST_PARTS = 32;

  private final @Nullable Object value;
  private final int hash;

  private static final PerClass<Boolean> BY_EQUALS =
      new PerClass<>(
          type ->
              !(Equality.hasOwnRule(type)
                  || Enum.class.isAssignableFrom(type)
                  || type == Character.class
                  || type == Boolean.class
                  || type == LocalDate.class
                  || type == Instant.class
                  || type == LocalTime.class));

  /** Whether a table tells values of this class apart by their own hash and {@code equals}. */
  static boolean isByEquals(Class<?> type) {
    return type != ArrayList.class && type != String.class && BY_EQUALS.get(type);
  }

  private Key(@Nullable Object value) {
    this.value = value;
    try {
      this.hash = hash(value);
    } catch (StackOverflowError e) {
      throw Depth.overflow();
    }
  }

  /**
   * An object whose {@code equals} agrees with {@code ==}. For most scalars it is one of Java's,
   * and a whole number is a {@code Long}.
   */
  static Object of(@Nullable Object adapted) {
    Object value = Equality.canonical(Views.plain(adapted));
    if (value instanceof Long || value instanceof Integer) {
      return ((Number) value).longValue();
    }
    if (value instanceof String text) {
      if (text.length() > Budget.SHORT) {
        Budget.current().scan(text.length());
      }
      return text;
    }
    if (value instanceof Number number) {
      Digits.payFor(number);
      double real = number.doubleValue();
      if (real == Math.rint(real)
          && Math.abs(real) <= 0x1p63
          && Numbers.compare(number, number.longValue()) == 0) {
        return number.longValue();
      }
      return Numbers.compare(number, real) == 0 ? (Object) real : new Key(value);
    }
    if (value instanceof Character || value instanceof Enum<?>) {
      return value instanceof Enum<?> constant ? constant.name() : value.toString();
    }
    if (value == null) {
      return Marker.ABSENT;
    }
    return value instanceof Boolean
            || value instanceof LocalDate
            || Plain.isOpaqueScalar(value.getClass())
        ? value
        : new Key(value);
  }

  /**
   * As {@link #of}; but of a short list, or a small map with names as keys, an array of its parts.
   */
  static Object formOf(@Nullable Object value) {
    List<?> parts =
        value instanceof Map<?, ?> map
            ? partsOf(map)
            : value != null && Sequences.isListLike(value) ? elementsOf(value) : null;
    if (parts == null) {
      return of(value);
    }
    Object[] forms = new Object[parts.size()];
    Arrays.setAll(forms, i -> parts.get(i) == Marker.STOP ? Marker.STOP : of(parts.get(i)));
    return forms;
  }

  /**
   * The parts of a map: a mark that no list has, and then each name and its value, in order of
   * name.
   */
  public static <T extends @Nullable Object> List<T> partsOfNamed(
      Collection<String> names, Function<String, T> value, Function<Object, T> constant) {
    List<T> parts = new ArrayList<>();
    parts.add(constant.apply(Marker.STOP));
    for (String name : new TreeSet<>(names)) {
      parts.add(constant.apply(name));
      parts.add(value.apply(name));
    }
    return parts;
  }

  private static @Nullable List<?> partsOf(Map<?, ?> map) {
    if (map.size() > MOST_PARTS / 2) {
      return null;
    }
    Map<String, @Nullable Object> byName = new HashMap<>();
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      Object key = Views.plain(entry.getKey());
      if (!(key instanceof CharSequence || key instanceof Character || key instanceof Enum<?>)) {
        return null;
      }
      byName.put((String) of(key), entry.getValue());
    }
    return byName.size() < map.size()
        ? null
        : Key.<@Nullable Object>partsOfNamed(byName.keySet(), byName::get, part -> part);
  }

  private static @Nullable List<?> elementsOf(Object sequence) {
    if (sequence instanceof List<?> list) {
      return list.size() > MOST_PARTS
          ? null
          : list instanceof RandomAccess ? list : new ArrayList<>(list);
    }
    List<@Nullable Object> elements = new ArrayList<>();
    try (Cursor all = Sequences.open(sequence)) {
      while (elements.size() <= MOST_PARTS && all.hasNext()) {
        elements.add(all.next());
      }
    }
    return elements.size() > MOST_PARTS ? null : elements;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Key that) || hash != that.hash) {
      return false;
    }
    boolean equal = Equality.equal(value, that.value);
    if (!equal) {
      // Keys can be chosen to collide.
      Budget.current().steps(1);
    }
    return equal;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Equal for values that are {@code ==}. */
  private static int hash(@Nullable Object adapted) {
    if (adapted instanceof String text) {
      return text.hashCode();
    }
    if (adapted instanceof Integer whole) {
      return Long.hashCode(whole.longValue());
    }
    Object value = Equality.canonical(Views.plain(adapted));
    if (value instanceof Number number) {
      Digits.payFor(number);
      double real = number.doubleValue();
      if (Double.isNaN(real)) {
        // It equals nothing, so a constant hash would only pile the NaNs up.
        return ThreadLocalRandom.current().nextInt();
      }
      return real == Math.rint(real) && Math.abs(real) < 0x1p63
          ? Long.hashCode(number.longValue())
          : Double.hashCode(real);
    }
    if (value instanceof Enum<?> || value instanceof Character) {
      return (value instanceof Enum<?> constant ? constant.name() : value.toString()).hashCode();
    }
    if (value instanceof Map<?, ?> map) {
      Budget.current().steps(map.size());
      int sum = 0;
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        sum += (hash(entry.getKey()) * 31 + hash(entry.getValue())) * (hash(entry.getKey()) | 1);
      }
      return sum;
    }
    if (value != null && Sequences.isListLike(value)) {
      int combined = 1;
      try (Cursor elements = Sequences.open(value)) {
        while (elements.hasNext()) {
          combined = combined * 1_000_003 + hash(elements.next());
        }
      }
      return combined;
    }
    if (value instanceof Collection<?> || value instanceof Map.Entry<?, ?>) {
      Budget.current().weigh(value);
    }
    return Objects.hashCode(value);
  }
}
