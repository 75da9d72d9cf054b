package dev.threadx.compiler.link;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The classes that one operand has had. It is a hint: a race may lose one, and that is harmless. It
 * keeps none of them alive.
 */
public final class Seen {
  private static final int MOST = 4;

  private volatile List<WeakReference<Class<?>>> classes = List.of();

  public void add(Class<?> type) {
    Lease lease = Lease.of(type);
    if (lease != null) {
      lease.renew();
    }
    for (WeakReference<Class<?>> known : classes) {
      if (known.refersTo(type)) {
        return;
      }
    }
    if (classes.size() <= MOST || classes.stream().anyMatch(known -> known.refersTo(null))) {
      classes =
          Stream.concat(classes().stream(), Stream.of(type))
              .map(WeakReference<Class<?>>::new)
              .toList();
    }
  }

  /** In order of appearance; and just the first few, if there were many. */
  public List<Class<?>> classes() {
    List<Class<?>> live = new ArrayList<>();
    for (WeakReference<Class<?>> known : classes) {
      Class<?> type = known.get();
      Lease lease = type == null ? null : Lease.of(type);
      if (type != null && (lease == null || !lease.hasLapsed())) {
        live.add(type);
      }
    }
    return live;
  }

  public boolean isEmpty() {
    return classes.isEmpty();
  }

  /** Whether there were too many to test for each. */
  public boolean isMany() {
    return classes().size() > MOST;
  }
}
