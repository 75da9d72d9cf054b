package dev.threadx.compiler.value.key;

import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.operator.Key;
import dev.threadx.compiler.value.operator.MapBuilder;
import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A hash table whose keys are the same where they are {@code ==}, in first-seen order. */
public final class Table<V> implements Serializable {
  private static final long serialVersionUID = 1;

  /** A key as it was first seen, and its value. */
  public record Row<V>(@Nullable Object key, V value) implements Serializable {}

  private final LinkedHashMap<Object, Row<V>> rows = new LinkedHashMap<>();
  private final transient @Nullable Budget budget = Budget.current();
  private final boolean joinsNaNs;

  /** A Java map cannot keep NaNs apart, so a table that is to become one has to join them. */
  public Table(boolean joinsNaNs) {
    this.joinsNaNs = joinsNaNs;
  }

  public @Nullable V get(@Nullable Object key) {
    Row<V> row =
        key instanceof Integer || (key instanceof String text && text.length() <= Budget.SHORT)
            ? rows.get(key)
            : find(key);
    return row == null ? null : row.value;
  }

  /** For a key that it does not have. */
  public void put(@Nullable Object key, V value) {
    Budget paying = budget();
    paying.cells(12);
    paying.keep(key);
    paying.within(() -> rows.put(canonical(key), new Row<>(Views.plain(key), value)));
  }

  public Collection<Row<V>> rows() {
    return rows.values();
  }

  public Map<@Nullable Object, @Nullable Object> toMap(Function<V, ?> finish) {
    MapBuilder map = new MapBuilder();
    rows.values().forEach(row -> map.putNew(row.key, finish.apply(row.value)));
    return map.build();
  }

  private @Nullable Row<V> find(@Nullable Object key) {
    Budget paying = budget();
    return paying.isLimited()
        ? paying.within(() -> rows.get(canonical(key)))
        : rows.get(canonical(key));
  }

  private Object canonical(@Nullable Object key) {
    return joinsNaNs && Numbers.isNaN(Views.plain(key)) ? (Object) Double.NaN : Key.of(key);
  }

  private Budget budget() {
    return budget != null ? budget : Budget.NONE;
  }
}
