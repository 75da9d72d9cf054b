package dev.threadx.compiler.library.contract;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.key.KeyTable;
import dev.threadx.compiler.value.operator.MapBuilder;
import dev.threadx.compiler.value.sequence.Pair;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A sink that keeps something for each distinct key. The loop gives it the key's number. */
public abstract class KeyedSink extends Sink {
  private static final long serialVersionUID = 1;

  private final KeyTable keys;

  // Where a string names the key's field: that string once a row lacked it, and whether one had it.
  private @Nullable String lacked;
  private boolean had;

  protected KeyedSink(boolean joinsNaNs) {
    keys = new KeyTable(joinsNaNs, budget());
  }

  public final KeyTable keys() {
    return keys;
  }

  /** The key of a row that lacks the field. */
  public final @Nullable Object lacking(String field) {
    lacked = field;
    return null;
  }

  public final void having() {
    had = true;
  }

  /** The key to show. If no row has the field that a string names, it is that string. */
  protected final @Nullable Object key(int id) {
    return lacked != null && !had ? lacked : keys.key(id);
  }

  /** The number here of a key of the sink that is being merged in. */
  protected final int adopt(KeyedSink later, int id) {
    lacked = lacked != null ? lacked : later.lacked;
    had |= later.had;
    return keys.intern(later.keys.key(id));
  }

  /** The keys with their values, in first-seen order. */
  protected final Map<@Nullable Object, @Nullable Object> toMap(IntFunction<?> value) {
    MapBuilder map = new MapBuilder(keys.size());
    for (int id = 1; id <= keys.size(); id++) {
      map.putNew(key(id), value.apply(id));
    }
    return map.build();
  }

  /** What {@code entries} gives for {@link #toMap}. The map is not built unless that could show. */
  protected final Object toEntries(IntFunction<?> value) {
    List<Pair> entries = new ArrayList<>(keys.size());
    Budget budget = Budget.current();
    if (keys.hasOnlyPlainKeys() && !keysCost()) {
      for (int id = 1; id <= keys.size(); id++) {
        entries.add(Pair.of(key(id), value.apply(id)));
        budget.cells(MapBuilder.CELLS_OF_AN_ENTRY);
      }
    } else {
      toMap(value).forEach((key, own) -> entries.add(Pair.of(key, own)));
    }
    return Pair.paid(entries);
  }

  /** Whether putting the keys in a Java map costs the current budget more than their places. */
  protected final boolean keysCost() {
    boolean limited = Budget.current().isLimited();
    for (int id = 1; limited && id <= keys.size(); id++) {
      if (MapBuilder.mayCollide(key(id))) {
        return true;
      }
    }
    return false;
  }
}
