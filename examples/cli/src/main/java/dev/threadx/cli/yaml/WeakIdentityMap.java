package dev.threadx.cli.yaml;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Notes on objects, which go when those do. It is for one thread at a time. */
final class WeakIdentityMap<V> {
  private static final class Key extends WeakReference<Object> {
    private final int hash;

    Key(Object referent, @Nullable ReferenceQueue<Object> queue) {
      super(referent, queue);
      hash = System.identityHashCode(referent);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object own = get();
      return this == other || (own != null && other instanceof Key that && that.refersTo(own));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private final Map<Object, V> notes = new HashMap<>();
  private final ReferenceQueue<Object> gone = new ReferenceQueue<>();

  void put(Object key, V note) {
    for (Object stale = gone.poll(); stale != null; stale = gone.poll()) {
      notes.remove(stale);
    }
    notes.put(new Key(key, gone), note);
  }

  @Nullable V get(@Nullable Object key) {
    return key == null || notes.isEmpty() ? null : notes.get(new Key(key, null));
  }
}
