package dev.threadx.compiler.value.sequence;

import com.github.benmanes.caffeine.cache.Caffeine;
import dev.threadx.compiler.value.error.Fault;
import java.util.Collections;
import java.util.Set;

/** Remembers the iterators and readers that were read, so that a second pass is an error. */
public final class OneShot {
  private static final Set<Object> USED =
      Collections.newSetFromMap(
          Caffeine.newBuilder()
              .weakKeys()
              .executor(Runnable::run)
              .<Object, Boolean>build()
              .asMap());

  private OneShot() {}

  public static void use(Object source, String noun) {
    // The JDK's empty iterator is one shared object.
    if (source != Collections.emptyIterator()
        && source != Collections.emptyListIterator()
        && !USED.add(source)) {
      throw usedUp(noun);
    }
  }

  static Fault usedUp(String noun) {
    return Fault.of(
        "found the " + noun + " already used: it can be read only once, so keep it with toList");
  }
}
