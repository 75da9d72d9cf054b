package dev.threadx.compiler.value.sequence;

import dev.threadx.compiler.value.error.Fault;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Remembers the iterators and readers that were read, so that a second pass is an error. */
public final class OneShot {
  private static final Set<Mark> USED = ConcurrentHashMap.newKeySet();
  private static final ReferenceQueue<Object> GONE = new ReferenceQueue<>();

  /** Tells an object by its identity, and does not keep it. */
  private static final class Mark extends WeakReference<Object> {
    private final int hash;

    Mark(Object source) {
      super(source, GONE);
      hash = System.identityHashCode(source);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      Object source = get();
      return this == other
          || (source != null && other instanceof Mark that && that.refersTo(source));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private OneShot() {}

  public static void use(Object source, String noun) {
    for (Object gone = GONE.poll(); gone != null; gone = GONE.poll()) {
      USED.remove(gone);
    }
    // The JDK's empty iterator is one shared object.
    if (source != Collections.emptyIterator()
        && source != Collections.emptyListIterator()
        && !USED.add(new Mark(source))) {
      throw usedUp(noun);
    }
  }

  static Fault usedUp(String noun) {
    return Fault.of(
        "found the " + noun + " already used: it can be read only once, so keep it with toList");
  }
}
