package dev.threadx.compiler.library.csv;

import dev.threadx.compiler.library.contract.Entry;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A row that keeps its bytes, and converts a cell when it is asked for. It builds an ordinary map
 * only when its entries are gone through, or it is changed.
 */
public final class CsvRow extends AbstractMap<String, @Nullable Object> implements Serializable {
  private static final long serialVersionUID = 1;

  private final transient Table table;
  private final transient byte[] bytes;
  private final transient int[] bounds;
  private final transient long line;
  private transient @Nullable Map<String, @Nullable Object> changed;

  CsvRow(Table table, byte[] bytes, int[] bounds, long line) {
    this.table = table;
    this.bytes = bytes;
    this.bounds = bounds;
    this.line = line;
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    if (changed != null) {
      return changed.get(key);
    }
    Integer index = table.indexes.get(key);
    return index == null ? null : table.read(bytes, bounds, index, line);
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return (changed != null ? changed : table.indexes).containsKey(key);
  }

  @Override
  public int size() {
    return (changed != null ? changed : table.indexes).size();
  }

  @Override
  public void forEach(
      java.util.function.BiConsumer<? super String, ? super @Nullable Object> action) {
    if (changed != null) {
      changed.forEach(action);
      return;
    }
    for (int i = 0; i < table.names.size(); i++) {
      action.accept(table.names.get(i), table.read(bytes, bounds, i, line));
    }
  }

  @Override
  public Set<Entry<String, @Nullable Object>> entrySet() {
    return whole().entrySet();
  }

  @Override
  public @Nullable Object put(String key, @Nullable Object value) {
    return whole().put(key, value);
  }

  private Map<String, @Nullable Object> whole() {
    Map<String, @Nullable Object> map = changed;
    if (map == null) {
      map = new LinkedHashMap<>(2 * size());
      forEach(map::put);
      // Threads may share a row that none of them changes.
      java.lang.invoke.VarHandle.releaseFence();
      changed = map;
    }
    return map;
  }

  private Object writeReplace() {
    return whole();
  }
}
