package dev.threadx.compiler.library.record;

import dev.threadx.compiler.library.contract.Fields;
import dev.threadx.compiler.library.contract.Light;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Missing;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.operator.Access;
import dev.threadx.compiler.value.operator.Equality;
import dev.threadx.compiler.value.operator.MapBuilder;
import dev.threadx.compiler.value.sequence.Pair;
import dev.threadx.compiler.value.sequence.Sequences;
import dev.threadx.tree.DeclaredType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The steps on one map, record or bean. Each gives a new map or list. */
public final class Records {
  private Records() {}

  public static Object keys(@Nullable Object record, Fields fields) {
    return Sequences.toList(fields.require(record).keySet());
  }

  public static Object values(@Nullable Object record, Fields fields) {
    return Sequences.toList(fields.require(record).values());
  }

  public static Object entries(@Nullable Object record, Fields fields) {
    List<Pair> entries = new ArrayList<>();
    fields.require(record).forEach((key, value) -> entries.add(Pair.of(key, value)));
    return Pair.paid(entries);
  }

  @Light
  public static boolean has(Map<?, ?> map, String key, Fields fields) {
    return Access.entry(map, key, Missing.ABSENT) != Marker.ABSENT;
  }

  public static boolean has(@Nullable Object record, @Nullable Object key, Fields fields) {
    Map<?, ?> map = fields.require(record);
    return record instanceof Map<?, ?> ? read(map, key) != Marker.ABSENT : map.containsKey(key);
  }

  public static Object pick(@Nullable Object record, List<?> keys, Fields fields) {
    Map<?, ?> map = fields.require(record);
    MapBuilder picked = new MapBuilder(keys.size());
    for (Object key : unpacked(keys)) {
      Object value = read(map, key);
      if (value != Marker.ABSENT) {
        picked.put(key, value);
      }
    }
    return picked.build();
  }

  public static Object omit(@Nullable Object record, List<?> written, Fields fields) {
    List<?> keys = unpacked(written);
    Map<?, ?> map = fields.require(record);
    MapBuilder rest = new MapBuilder();
    for (Object key : map.keySet()) {
      Budget.current().steps(keys.size() / 8);
      boolean wanted = true;
      for (int i = 0; wanted && i < keys.size(); i++) {
        wanted = !Equality.equal(key, keys.get(i));
      }
      if (wanted) {
        rest.put(key, map.get(key));
      }
    }
    return rest.build();
  }

  public static Object rename(
      @Nullable Object record, @Nullable Object from, @Nullable Object to, Fields fields) {
    return mapKeys(record, key -> Equality.equal(key, from) ? to : key, fields);
  }

  public static Object rename(@Nullable Object record, @Nullable Object names, Fields fields) {
    if (!(names instanceof Map<?, ?> newNames)) {
      throw Fault.of(
          "needs a map from old names to new, or the two names, but found "
              + Phrases.describe(names));
    }
    return mapKeys(
        record,
        key -> {
          Object name = read(newNames, key);
          return name == Marker.ABSENT ? key : name;
        },
        fields);
  }

  public static Object mapKeys(
      @Nullable Object record, Function<@Nullable Object, ?> f, Fields fields) {
    MapBuilder mapped = new MapBuilder();
    fields.require(record).forEach((key, value) -> mapped.putNew(f.apply(key), value));
    return mapped.build();
  }

  public static Object mapValues(
      @Nullable Object record, Function<@Nullable Object, ?> f, Fields fields) {
    MapBuilder mapped = new MapBuilder();
    fields.require(record).forEach((key, value) -> mapped.put(key, f.apply(value)));
    return mapped.build();
  }

  public static Object merge(@Nullable Object record, List<?> others, Fields fields) {
    MapBuilder merged = new MapBuilder().putAll(fields.require(record));
    others.forEach(other -> merged.putAll(fields.require(Views.plain(other))));
    return merged.build();
  }

  public static Object into(@Nullable Object record, @Nullable Object type, Fields fields) {
    if (!(type instanceof Class<?> wanted && wanted.isRecord())) {
      throw Fault.of(
          "needs the class of a record, but found "
              + (type instanceof Class<?> other ? other.getName() : Phrases.describe(type)));
    }
    return new Binder(fields).record(fields.require(record), DeclaredType.of(wanted), 0);
  }

  public static Object shape(@Nullable Object value, Fields fields) {
    return Shape.of(value, fields);
  }

  public static String toJson(@Nullable Object value, Fields fields) {
    return JsonWriter.write(value, fields);
  }

  /** {@link Marker#ABSENT} for a key that it does not have. */
  static @Nullable Object read(Map<?, ?> map, @Nullable Object key) {
    if (!(key instanceof String text && text.length() <= Budget.SHORT)) {
      Budget.current().weigh(key);
    }
    return Access.entry(map, key, Missing.ABSENT);
  }

  /**
   * A sequence stands for its elements. Taking it for one key would leave in what is to be omitted.
   */
  private static List<?> unpacked(List<?> keys) {
    int names = 0;
    while (names < keys.size() && keys.get(names) instanceof String) {
      names++;
    }
    if (names == keys.size()) {
      return keys;
    }
    List<@Nullable Object> all = new ArrayList<>();
    for (Object key : keys) {
      Object plain = Views.plain(key);
      all.addAll(
          (plain != null && Sequences.isSequence(plain))
              ? Sequences.toList(plain)
              : Collections.singletonList(key));
    }
    return all;
  }
}
