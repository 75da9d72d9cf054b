package dev.threadx.compiler.value.key;

import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.operator.Equality;
import dev.threadx.compiler.value.time.Times;
import java.time.LocalDate;
import java.util.Collection;
import java.util.ConcurrentModificationException;
import java.util.Date;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The scalars of a collection, indexed for {@code in}. It answers only for a scalar. */
public final class Snapshot {
  private static final Set<Class<?>> HASHED =
      Set.of(
          HashSet.class,
          LinkedHashSet.class,
          HashMap.class,
          LinkedHashMap.class,
          new HashMap<>().keySet().getClass(),
          new LinkedHashMap<>().keySet().getClass());

  private final KeyTable table = new KeyTable(false, Budget.NONE);
  private final Object container;
  private final Collection<?> elements;

  // What its times are beside a string, and its strings beside a time. Mostly both are empty.
  private final HashSet<@Nullable Object> times = new HashSet<>();
  private final HashSet<@Nullable Object> spelt = new HashSet<>();

  // Only an iterator can tell that a set has changed: its next() then fails. The first is shared
  // without a lock, and the second proves that nothing has changed when the first is renewed.
  private @Nullable Iterator<?> watcher;
  private @Nullable Iterator<?> witness;

  private Snapshot(Object container, Collection<?> elements) {
    this.container = container;
    this.elements = elements;
  }

  /** Null if an element could come to equal another scalar than it does now. */
  public static @Nullable Snapshot of(Object container, Collection<?> elements) {
    Snapshot snapshot = new Snapshot(container, elements);
    if (canWatch(container) && !Plain.isFrozen(container.getClass())) {
      snapshot.watcher = elements.iterator();
      snapshot.witness = elements.iterator();
    }
    for (Object element : elements) {
      if (element instanceof Long whole) {
        snapshot.table.intern(whole.longValue());
      } else if (element instanceof String text) {
        snapshot.table.intern(text);
        note(snapshot.spelt, Times.ofText(text));
      } else if (element == null || Plain.isScalar(element.getClass())) {
        snapshot.table.intern(element);
        note(snapshot.times, element == null ? null : Times.besideText(element));
      } else if (element instanceof Number
          || element instanceof CharSequence
          || element instanceof Date
          || Views.isAdapted(element.getClass())) {
        return null;
      }
    }
    return snapshot;
  }

  private static void note(Set<@Nullable Object> set, @Nullable Object time) {
    if (time != null) {
      set.add(time);
    }
  }

  /** A set or a map of the JDK's that finds its elements by their own hash. */
  static boolean isHashed(Class<?> container) {
    return HASHED.contains(container);
  }

  /** Whether {@link #isOf} can tell that it has not changed. */
  static boolean canWatch(Object container) {
    Class<?> type = container.getClass();
    return isHashed(type) || Plain.isFrozen(type) || type == TreeSet.class || type == TreeMap.class;
  }

  /** Whether it was taken of this very container, which can be watched, and is as it was. */
  @SuppressWarnings("ReferenceEquality")
  boolean isOf(@Nullable Object other) {
    if (other != container) {
      return false;
    }
    Iterator<?> shared = watcher;
    if (shared == null) {
      return true;
    }
    try {
      if (shared.hasNext()) {
        shared.next();
        return true;
      }
    } catch (RuntimeException changedOrRaced) {
      // The witness tells which.
    }
    return renew();
  }

  private synchronized boolean renew() {
    Iterator<?> fresh = elements.iterator();
    Iterator<?> spare = elements.iterator();
    try {
      Objects.requireNonNull(witness).next();
    } catch (ConcurrentModificationException | NoSuchElementException changed) {
      return false;
    }
    watcher = fresh;
    witness = spare;
    return true;
  }

  boolean holds(long item) {
    return table.find(item) != 0;
  }

  boolean holds(LocalDate item) {
    return table.find(item) != 0 || isSpelt(item);
  }

  boolean holds(String item) {
    return table.find(item) != 0 || (!times.isEmpty() && times.contains(Times.ofText(item)));
  }

  private boolean isSpelt(Object item) {
    return !spelt.isEmpty() && spelt.contains(Times.besideText(item));
  }

  /** Null where it cannot tell. */
  @Nullable Boolean holds(@Nullable Object given) {
    Object item = Equality.canonical(given);
    if (item instanceof String text) {
      return holds(text);
    }
    if (item != null && !Plain.isScalar(item.getClass())) {
      return null;
    }
    int id = table.find(item);
    if (id == 0) {
      return item != null && isSpelt(item);
    }
    // Enums of two classes are one key if they have one name, but they are not equal.
    return Equality.equal(item, table.key(id)) ? Boolean.TRUE : null;
  }
}
