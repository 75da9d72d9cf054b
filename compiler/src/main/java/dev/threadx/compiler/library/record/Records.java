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
import dev.threadx.compiler.value.operator.MapKeys;
import dev.threadx.compiler.value.sequence.Pair;
import dev.threadx.compiler.value.sequence.Sequences;
import dev.threadx.tree.DeclaredType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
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
    Map<?, ?> map = fields.require(record);
    List<@Nullable Object> keys = new ArrayList<>(unpacked(written));
    keys.replaceAll(key -> MapKeys.own(map, key));
    MapBuilder rest = new MapBuilder();
    // Reading a map may reorder it, and a bean's getter is called only if its value is wanted.
    for (Object key : map.keySet().toArray()) {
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
    Object own = MapKeys.own(fields.require(record), from);
    return mapKeys(record, key -> Equality.equal(key, own) ? to : key, fields);
  }

  public static Object rename(@Nullable Object record, @Nullable Object names, Fields fields) {
    if (!(names instanceof Map<?, ?> newNames)) {
      throw Fault.of(
          "needs a map from old names to new, or the two names, but found "
              + Phrases.describe(names));
    }
    Map<?, ?> map = fields.require(record);
    MapBuilder respelt = new MapBuilder();
    for (Map.Entry<?, ?> entry : newNames.entrySet()) {
      Object own = MapKeys.own(map, entry.getKey());
      if (!Objects.equals(own, entry.getKey())) {
        respelt.put(own, entry.getValue());
      }
    }
    return mapKeys(
        record,
        key -> {
          Object name = read(respelt.build().containsKey(key) ? respelt.build() : newNames, key);
          return name == Marker.ABSENT ? key : name;
        },
        fields);
  }

  public static Object mapKeys(
      @Nullable Object record, Function<@Nullable Object, ?> f, Fields fields) {
    MapBuilder mapped = new MapBuilder();
    entriesOf(record, fields)
        .forEach(entry -> mapped.putNew(f.apply(entry.getKey()), entry.getValue()));
    return mapped.build();
  }

  public static Object mapValues(
      @Nullable Object record, Function<@Nullable Object, ?> f, Fields fields) {
    MapBuilder mapped = new MapBuilder();
    entriesOf(record, fields)
        .forEach(entry -> mapped.put(entry.getKey(), f.apply(entry.getValue())));
    return mapped.build();
  }

  public static Object merge(@Nullable Object record, List<?> others, Fields fields) {
    Map<?, ?> map = fields.require(record);
    MapBuilder merged = new MapBuilder().putAll(map);
    for (Object other : others) {
      fields
          .require(Views.plain(other))
          .forEach(
              (key, value) ->
                  merged.put(map instanceof SortedMap<?, ?> ? MapKeys.own(map, key) : key, value));
    }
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

  /** A copy where need be, since a function may read the map, and reading may reorder it. */
  static Collection<? extends Map.Entry<?, ?>> entriesOf(@Nullable Object record, Fields fields) {
    Map<?, ?> map = fields.require(record);
    return map instanceof LinkedHashMap<?, ?> ? new ArrayList<>(map.entrySet()) : map.entrySet();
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
