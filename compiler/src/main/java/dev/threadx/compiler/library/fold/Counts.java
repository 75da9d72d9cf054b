package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.library.contract.KeyedSink;
import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.operator.MapBuilder;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How often each key came; or only which did. */
public final class Counts extends KeyedSink {
  private static final long serialVersionUID = 1;

  private final boolean keysOnly;
  private long[] counts = new long[8];

  Counts(boolean keysOnly) {
    super(true);
    this.keysOnly = keysOnly;
  }

  public void add(@Nullable Object element, int id) {
    count(id, 1);
  }

  private void count(int id, long more) {
    if (id >= counts.length) {
      counts = Arrays.copyOf(counts, 4 * id);
    }
    counts[id] += more;
  }

  @Override
  public Object result() {
    if (!keysOnly) {
      return toMap(id -> counts[id]);
    }
    if (!keys().hasOnlyPlainKeys() || keysCost()) {
      return new LinkedHashSet<>(toMap(id -> null).keySet());
    }
    int size = keys().size();
    Budget.current().cells((long) MapBuilder.CELLS_OF_AN_ENTRY * size);
    Set<@Nullable Object> set = new LinkedHashSet<>(size + size / 3 + 1);
    for (int id = 1; id <= size; id++) {
      set.add(keys().key(id));
    }
    return set;
  }

  /** The entries of the result of {@code countBy}. */
  public Object entries() {
    return toEntries(id -> counts[id]);
  }

  @Override
  public void merge(Sink later) {
    Counts other = (Counts) later;
    for (int id = 1; id <= other.keys().size(); id++) {
      count(adopt(other, id), other.counts[id]);
    }
  }
}
