package dev.threadx.compiler.value.operator;

import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Indexes a large collection that one evaluation searches again and again. Without that, {@code
 * filter(x.id in $ids)} would use up the steps of restricted text on ordinary input.
 */
final class Members {
  static final int SMALLEST = 64;
  private static final int SEARCHES_FIRST = 4;
  private static final int MOST_COLLECTIONS = 16;

  private static final class Index {
    int searches;
    int size;
    @Nullable Set<Object> keys;
  }

  private final IdentityHashMap<Object, Index> indexes = new IdentityHashMap<>();

  /** Null where the collection has to be gone through. */
  synchronized @Nullable Boolean holds(Collection<?> collection, @Nullable Object item) {
    Index index =
        indexes.size() < MOST_COLLECTIONS
            ? indexes.computeIfAbsent(collection, unused -> new Index())
            : indexes.get(collection);
    if (index == null || ++index.searches <= SEARCHES_FIRST || !isScalar(item)) {
      return null;
    }
    if (index.keys == null || index.size != collection.size()) {
      index.size = collection.size();
      Budget.current().cells(4L * index.size);
      index.keys =
          collection.stream().filter(Members::isScalar).map(Key::of).collect(Collectors.toSet());
    }
    return index.keys.contains(Key.of(item));
  }

  private static boolean isScalar(@Nullable Object adapted) {
    Object value = Views.plain(adapted);
    return value instanceof Number
        || value instanceof String
        || value instanceof Character
        || value instanceof Enum<?>;
  }
}
