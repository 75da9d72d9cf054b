package dev.threadx.compiler.value.key;

import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.operator.Arithmetic;
import dev.threadx.compiler.value.operator.Equality;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.time.LocalDate;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What {@code in} means, for one place in an expression. It keeps a {@link Snapshot} of a large set
 * that it is asked about again and again, for as long as that set stays as it is.
 */
public final class Membership {
  /** Going through fewer elements than this is as quick as asking a snapshot. */
  static final int SMALL = 8;

  /** Restricted text looks among fewer than this for free. */
  public static final int FREE = 64;

  /** A snapshot costs about as much as this many searches. */
  static final int SEARCHES_FIRST = 3;

  // Racy, since a lost update only delays a snapshot.
  private Reference<@Nullable Snapshot> last = new SoftReference<>(null);
  private int sought;
  private int searches;

  public Membership() {}

  public boolean in(@Nullable Object item, @Nullable Object container, Budget budget) {
    if (container instanceof CharSequence text) {
      if (item == null || !Arithmetic.isText(item)) {
        throw Fault.operand(0, item, "but only a string can be in a string");
      }
      return in(item.toString(), text.toString(), budget);
    }
    Object elements = container instanceof Map<?, ?> map ? map.keySet() : container;
    if (container == null || elements == null || !Sequences.isSequence(elements)) {
      throw Fault.operand(1, container, "but in needs a sequence, a map or a string");
    }
    Object canonical = Equality.canonical(item);
    boolean scalar =
        canonical == null || (Plain.isScalar(canonical.getClass()) && !Digits.isLong(canonical));
    Collection<?> own =
        elements instanceof Collection<?> all && Reach.isJdk(container.getClass()) ? all : null;
    Snapshot snapshot = scalar ? current(container) : null;
    Boolean known = snapshot == null ? null : snapshot.holds(item);
    if (known != null) {
      return known;
    }
    Budget paying = scalar && own != null && own.size() < FREE ? Budget.NONE : budget;
    Budget outer = paying.enter();
    try {
      return search(item, scalar, container, elements, paying);
    } catch (StackOverflowError e) {
      if (budget.isLimited()) {
        throw Budget.tooDeep();
      }
      throw e;
    } finally {
      Budget.leave(outer);
    }
  }

  public boolean in(String item, String text, Budget budget) {
    budget.search(text.length(), item.length());
    return text.contains(item);
  }

  /** For a container of just this class, which is a collection or a map of the JDK's. */
  public boolean in(Class<?> type, long item, Object container, Budget budget) {
    Snapshot snapshot = current(container);
    return snapshot != null
        ? snapshot.holds(item)
        : scan(elementsOf(type, container), item, container, budget);
  }

  private boolean scan(Collection<?> elements, long item, Object container, Budget budget) {
    if (elements.size() >= (container instanceof ArrayList<?> ? FREE : SMALL)) {
      return in(item, container, budget);
    }
    for (Object element : elements) {
      if (element instanceof Long own
          ? own == item
          : element instanceof Integer own ? own == item : Equality.equal(item, element)) {
        return true;
      }
    }
    return false;
  }

  /** The same for a string. */
  public boolean in(Class<?> type, String item, Object container, Budget budget) {
    if (item.length() > Budget.SHORT) {
      return in(item, container, budget);
    }
    Snapshot snapshot = current(container);
    return snapshot != null
        ? snapshot.holds(item)
        : scan(elementsOf(type, container), item, container, budget);
  }

  private boolean scan(Collection<?> elements, String item, Object container, Budget budget) {
    if (elements.size() >= (container instanceof ArrayList<?> ? FREE : SMALL)) {
      return in(item, container, budget);
    }
    for (Object element : elements) {
      if (element instanceof String ? item.equals(element) : Equality.equal(item, element)) {
        return true;
      }
    }
    return false;
  }

  /** The same for a date. */
  public boolean in(Class<?> type, LocalDate item, Object container, Budget budget) {
    Snapshot snapshot = current(container);
    return snapshot != null ? snapshot.holds(item) : in(item, container, budget);
  }

  /**
   * Whether a container of this class finds what is {@code ==} to an item, among others of its
   * class.
   */
  public static boolean findsByEquals(Class<?> item, Class<?> container) {
    return (item == Long.class || item == Integer.class || Equality.isPlainEquals(item, item))
        && (Snapshot.isHashed(container)
            || Plain.isList(container)
            || Plain.isFrozen(container)
            || EnumSet.class.isAssignableFrom(container));
  }

  /** Whether restricted text may ask such a container itself, for nothing. */
  public static boolean isFree(Object item, int size) {
    return size < FREE && !Digits.isLong(item);
  }

  /** The snapshot that it has of this container, if that still holds. */
  @Nullable Snapshot current(@Nullable Object container) {
    Snapshot snapshot = last.get();
    return snapshot != null && snapshot.isOf(container) ? snapshot : null;
  }

  /** The JIT learns the exact class from the test, and then inlines that class's own iterator. */
  private static Collection<?> elementsOf(Class<?> type, Object container) {
    if (container.getClass() != type) {
      throw new AssertionError();
    }
    return container instanceof AbstractCollection<?> all
        ? all
        : container instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) container;
  }

  private boolean search(
      @Nullable Object item, boolean scalar, Object container, Object elements, Budget budget) {
    if (elements instanceof Set<?> && !scalar) {
      budget.weigh(item);
    }
    boolean hashed = Snapshot.isHashed(container.getClass());
    // A hit settles it. A miss may not: 7 is not the Long 7 to a set, nor "RED" an enum.
    if (hashed || container instanceof HashMap<?, ?> || container instanceof HashSet<?>) {
      boolean hit =
          container instanceof Map<?, ?> map
              ? map.containsKey(item)
              : ((Set<?>) container).contains(item);
      if (hit
          ? Equality.equal(item, item)
          : hashed && !scalar && item != null && !Equality.hasOwnRule(item.getClass())) {
        return hit;
      }
    }
    Snapshot snapshot =
        scalar && elements instanceof Collection<?> all ? index(container, all, budget) : null;
    Boolean known = snapshot == null ? null : snapshot.holds(item);
    if (known != null) {
      return known;
    }
    try (Cursor candidates = Sequences.open(elements)) {
      while (candidates.hasNext()) {
        if (Equality.equal(item, candidates.next())) {
          return true;
        }
      }
      return false;
    }
  }

  /** Null until the container has been searched often enough. */
  private @Nullable Snapshot index(Object container, Collection<?> elements, Budget budget) {

    if (!Snapshot.canWatch(container) || elements.size() < SMALL) {
      return inThisEvaluation(container, elements, budget);
    }
    int identity = System.identityHashCode(container);
    searches = identity == sought ? searches + 1 : 1;
    sought = identity;
    if (searches <= SEARCHES_FIRST) {
      return inThisEvaluation(container, elements, budget);
    }
    searches = 0;
    budget.steps(elements.size());
    Snapshot snapshot = Snapshot.of(container, elements);
    last = new SoftReference<>(snapshot);
    return snapshot;
  }

  private static @Nullable Snapshot inThisEvaluation(
      Object container, Collection<?> elements, Budget budget) {
    return budget.isLimited() && elements.size() >= FREE
        ? budget.extras().kept(Searched.class, Searched::new).snapshot(container, elements, budget)
        : null;
  }
}
