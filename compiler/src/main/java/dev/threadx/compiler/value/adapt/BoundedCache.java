package dev.threadx.compiler.value.adapt;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the values that were used lately, in two generations. When the young one is full, the old
 * one is dropped. A hit in the young one writes nothing, so threads don't contend for it.
 */
public final class BoundedCache<K, V> {
  private final long capacity;
  private final ToIntFunction<V> weigher;
  private volatile Map<K, V> young = new ConcurrentHashMap<>();
  private volatile Map<K, V> old = Map.of();
  private long weight;

  /** The weights of all that is kept come to about {@code capacity} at most. */
  public BoundedCache(long capacity, ToIntFunction<V> weigher) {
    this.capacity = capacity;
    this.weigher = weigher;
  }

  /** Null if it is not there. */
  public @Nullable V find(K key) {
    V value = young.get(key);
    if (value != null) {
      return value;
    }
    value = old.get(key);
    return value == null ? null : keep(key, value);
  }

  /** {@code compute} may run twice in a race. */
  public V get(K key, Function<K, V> compute) {
    V value = find(key);
    return value != null ? value : keep(key, compute.apply(key));
  }

  private synchronized V keep(K key, V value) {
    V known = young.putIfAbsent(key, value);
    if (known != null) {
      return known;
    }
    weight += weigher.applyAsInt(value);
    if (2 * weight > capacity) {
      old = young;
      young = new ConcurrentHashMap<>();
      weight = 0;
    }
    return value;
  }
}
