package dev.threadx.compiler.value.operator;

import dev.threadx.compiler.value.adapt.Verbatims;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds a map in order, at the cost of the current budget. */
public final class MapBuilder {
  public static final int CELLS_OF_AN_ENTRY = 4;
  private final Map<@Nullable Object, @Nullable Object> map;
  private final Budget budget = Budget.current();

  /** How many keys have each hash. Java's maps search lists that collide one by one. */
  private @Nullable Map<Integer, Integer> collisions;

  public MapBuilder() {
    map = new LinkedHashMap<>();
  }

  public MapBuilder(int entries) {
    map = new LinkedHashMap<>(entries + entries / 3 + 1);
  }

  /** Whether many such keys with one hash would slow a Java map: it orders only Comparables. */
  public static boolean mayCollide(@Nullable Object key) {
    return !(key instanceof String
        || key instanceof Integer
        || key instanceof Long
        || key instanceof Enum<?>
        || key instanceof Double);
  }

  public MapBuilder put(@Nullable Object key, @Nullable Object value) {
    budget.cells(CELLS_OF_AN_ENTRY);
    if (budget.isLimited() && mayCollide(key)) {
      long weight = budget.weigh(key);
      collisions = collisions != null ? collisions : new HashMap<>();
      budget.steps(weight * (collisions.merge(Objects.hashCode(key), 1, Integer::sum) - 1));
    }
    map.put(Verbatims.open(key), value);
    return this;
  }

  public MapBuilder putAll(Map<?, ?> entries) {
    entries.forEach(this::put);
    return this;
  }

  /** Refuses to overwrite a value. */
  public void putNew(@Nullable Object key, @Nullable Object value) {
    int size = map.size();
    if (put(key, value).map.size() == size) {
      throw Fault.of("would give the key " + Phrases.literal(key) + " two values, and so lose one");
    }
  }

  public Map<@Nullable Object, @Nullable Object> build() {
    return map;
  }
}
