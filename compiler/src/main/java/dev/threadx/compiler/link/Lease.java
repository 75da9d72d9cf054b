package dev.threadx.compiler.link;

import dev.threadx.compiler.value.adapt.PerClass;
import java.lang.invoke.MethodHandles;
import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import net.bytebuddy.jar.asm.ClassWriter;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/**
 * Lets code be linked to a class of another loader without keeping that loader alive for good. Code
 * that the JIT can inline has to hold the class strongly. So it notes each use, and is unlinked
 * once the class has gone unused from one collection of classes to the next.
 */
public final class Lease {
  /** Code that can let go of its classes, and link again if it is called. */
  public interface Holder {
    void release();
  }

  private static final PerClass<Lease> OF_CLASS = new PerClass<>(unused -> new Lease());

  /** Those that have holders. It is also the lock for all of them. */
  private static final Set<Lease> HELD = new HashSet<>();

  private static @Nullable Cleaner cleaner;

  private final Set<Holder> holders = Collections.newSetFromMap(new WeakHashMap<>());

  // Racy, since a lost use only costs linking again.
  private boolean used = true;
  private boolean lapsed;

  private Lease() {}

  /** Null for a class that lives as long as we do. */
  public static @Nullable Lease of(Class<?> type) {
    return PerClass.isDroppable(type) ? OF_CLASS.get(type) : null;
  }

  /** Notes a use. It writes seldom, since many threads may be calling it. */
  public void renew() {
    if (!used) {
      used = true;
    }
  }

  /** Whether the class has not been used since it was let go of. */
  boolean hasLapsed() {
    return lapsed && !used;
  }

  public void addHolder(Holder holder) {
    synchronized (HELD) {
      holders.add(holder);
      lapsed = false;
      if (HELD.add(this) && cleaner == null) {
        cleaner = Cleaner.create();
        cleaner.register(sentinel(), Lease::sweep);
      }
    }
  }

  private static void sweep() {
    List<Holder> idle = new ArrayList<>();
    synchronized (HELD) {
      for (Lease lease : List.copyOf(HELD)) {
        if (!lease.used) {
          lease.lapsed = true;
          idle.addAll(lease.holders);
          lease.holders.clear();
          HELD.remove(lease);
        }
        lease.used = false;
      }
      // Its thread ends once it is dropped.
      cleaner = HELD.isEmpty() ? null : cleaner;
      if (cleaner != null) {
        cleaner.register(sentinel(), Lease::sweep);
      }
    }
    idle.forEach(Holder::release);
  }

  /** A class that nothing holds. It goes only in a collection that could take a loader too. */
  private static Class<?> sentinel() {
    ClassWriter writer = new ClassWriter(0);
    writer.visit(
        Opcodes.V17, 0, Lease.class.getName().replace('.', '/'), null, "java/lang/Object", null);
    try {
      return MethodHandles.lookup().defineHiddenClass(writer.toByteArray(), false).lookupClass();
    } catch (IllegalAccessException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
