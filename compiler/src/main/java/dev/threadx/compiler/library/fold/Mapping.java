package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Cost;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.key.KeyTable;
import dev.threadx.compiler.value.operator.MapBuilder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A value for each key. A key that comes again is an error at the end, so that pieces agree on
 * which.
 */
public final class Mapping extends Sink {
  private static final long serialVersionUID = 1;

  private final LinkedHashMap<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();

  /**
   * While all keys are of this class, whose {@code equals} is {@code ==}, the map itself tells them
   * apart.
   */
  private Class<?> only = Void.class;

  // After that, the keys and their values.
  private @Nullable KeyTable keys;
  private final ArrayList<@Nullable Object> values = new ArrayList<>();

  /** The first key that came again. Nothing is added after it. */
  @SuppressWarnings("serial") // It travels if the data can.
  private @Nullable Object repeated = Marker.ABSENT;

  Mapping() {}

  public void add(@Nullable Object value, @Nullable Object key) {
    if (repeated != Marker.ABSENT) {
      return;
    }
    budget().cells((long) MapBuilder.CELLS_OF_AN_ENTRY + Cost.ofKeeping(value));
    if (key == null || key.getClass() != only) {
      addOther(value, Views.plain(key));
    } else {
      int size = map.size();
      map.put(key, value);
      if (map.size() == size) {
        repeated = key;
      }
    }
  }

  private void addOther(@Nullable Object value, @Nullable Object key) {
    if (keys == null
        && map.isEmpty()
        && (key instanceof String || key instanceof Long || key instanceof Integer)) {
      only = key.getClass();
      map.put(key, value);
      return;
    }
    if (keys == null) {
      only = Void.class;
      keys = new KeyTable(true, budget());
      map.forEach((earlier, its) -> addOther(its, earlier));
      map.clear();
    }
    if (keys.intern(key) > values.size()) {
      values.add(value);
    } else {
      repeated = key;
    }
  }

  @Override
  public boolean mayHaveFailed() {
    return repeated != Marker.ABSENT;
  }

  @Override
  public Object result() {
    if (mayHaveFailed()) {
      throw Fault.of(
          "found the key "
              + Phrases.literal(repeated)
              + " twice; distinctBy keeps the first, and groupBy all");
    }
    if (keys == null) {
      return map;
    }
    MapBuilder all = new MapBuilder(values.size());
    forEach(all::putNew);
    return all.build();
  }

  @Override
  public void merge(Sink later) {
    Mapping other = (Mapping) later;
    other.forEach((key, value) -> add(value, key));
    if (other.mayHaveFailed()) {
      add(null, other.repeated);
    }
  }

  private void forEach(BiConsumer<@Nullable Object, @Nullable Object> action) {
    map.forEach(action);
    for (int i = 0; keys != null && i < values.size(); i++) {
      action.accept(keys.key(i + 1), values.get(i));
    }
  }

  /** The same, where each element has the key and the value. */
  public static final class OfEntries extends Sink {
    private static final long serialVersionUID = 1;

    private final Mapping mapping = new Mapping();

    OfEntries() {}

    public void add(@Nullable Object unused, @Nullable Object element) {
      Object entry = Views.plain(element);
      if (entry instanceof List<?> pair && pair.size() == 2) {
        mapping.add(pair.get(1), pair.get(0));
      } else if (entry instanceof Map.Entry<?, ?> own) {
        mapping.add(own.getValue(), own.getKey());
      } else if (entry instanceof Object[] pair && pair.length == 2) {
        mapping.add(pair[1], pair[0]);
      } else {
        throw Fault.of("needs pairs of a key and a value, but found " + Phrases.describe(entry));
      }
    }

    @Override
    public boolean mayHaveFailed() {
      return mapping.mayHaveFailed();
    }

    @Override
    public Object result() {
      return mapping.result();
    }

    @Override
    public void merge(Sink later) {
      mapping.merge(((OfEntries) later).mapping);
    }
  }
}
