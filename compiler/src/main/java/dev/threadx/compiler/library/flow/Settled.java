package dev.threadx.compiler.library.flow;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.error.Depth;
import dev.threadx.compiler.value.operator.MapBuilder;
import dev.threadx.compiler.value.sequence.Pair;
import dev.threadx.compiler.value.sequence.Range;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Does the work that a step's result has put off, so that a failure happens inside the step. */
final class Settled {
  /** Shallower containers are too few for going through one twice to matter. */
  private static final int REMEMBERED_FROM = 3;

  private @Nullable IdentityHashMap<Object, Object> done;

  private Settled() {}

  /** The value of a stage; and lists for lazy results, also in the lists and maps that we build. */
  static @Nullable Object of(@Nullable Object result) {
    return new Settled().settle(Async.await(result), 0);
  }

  private @Nullable Object settle(@Nullable Object value, int depth) {
    if (value instanceof LazySequence && !(value instanceof Range)) {
      return settle(Sequences.toList(value), depth);
    }
    if (value == null
        || !(value.getClass() == ArrayList.class
            || value.getClass() == LinkedHashMap.class
            || value instanceof Pair)) {
      return value;
    }
    if (depth < REMEMBERED_FROM) {
      return parts(value, depth + 1);
    }
    done = done != null ? done : new IdentityHashMap<>();
    Object settled = done.putIfAbsent(value, value);
    if (settled == null) {
      settled = parts(value, Depth.check(depth));
      done.put(value, settled);
    }
    return settled;
  }

  /** The container itself, unless a part of it changes. */
  @SuppressWarnings("ReferenceEquality")
  private Object parts(Object container, int depth) {
    Collection<?> parts = container instanceof Map<?, ?> map ? map.values() : (List<?>) container;
    Budget.current().scan(8L * parts.size());
    List<@Nullable Object> changed = null;
    int index = 0;
    for (Object part : parts) {
      Object settled = settle(part, depth);
      if (settled != part) {
        changed = changed != null ? changed : Sequences.toList(parts);
        changed.set(index, settled);
      }
      index++;
    }
    if (changed != null && container instanceof Map<?, ?> map) {
      Iterator<?> values = changed.iterator();
      MapBuilder copy = new MapBuilder();
      map.keySet().forEach(key -> copy.put(key, values.next()));
      return copy.build();
    }
    return changed != null ? changed : container;
  }
}
