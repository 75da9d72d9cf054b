package dev.threadx.compiler.value.key;

import dev.threadx.compiler.value.budget.Budget;
import java.util.Collection;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The large collections that one evaluation of restricted text searches again and again. Without
 * their snapshots, {@code filter(x.id in $ids)} would use up its steps on ordinary input.
 */
final class Searched {

  private static final int MOST_COLLECTIONS = 16;

  private static final class Index {
    int searches;
    int size = -1;
    @Nullable Snapshot snapshot;
  }

  private final IdentityHashMap<Object, Index> indexes = new IdentityHashMap<>();

  /** Null where the collection has to be gone through. */
  synchronized @Nullable Snapshot snapshot(
      Object container, Collection<?> elements, Budget budget) {

    Index index =
        indexes.size() < MOST_COLLECTIONS
            ? indexes.computeIfAbsent(container, unused -> new Index())
            : indexes.get(container);
    if (index == null || ++index.searches <= Membership.SEARCHES_FIRST + 1) {
      return null;
    }
    if (index.size != elements.size()) {
      index.size = elements.size();
      budget.cells(4L * index.size);
      index.snapshot = Snapshot.of(container, elements);
    }
    return index.snapshot;
  }
}
