package dev.threadx.compiler.value.sequence;

import dev.threadx.EvaluationException;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.spi.RowCursor;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.RandomAccess;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntFunction;
import java.util.stream.BaseStream;
import org.jspecify.annotations.Nullable;

/** What counts as a sequence, and how one is opened and closed. */
public final class Sequences {
  private static final int DEEPEST_DISCARDED = 64;

  private static final List<Class<?>> LINKED_VIEWS =
      List.of(
          new LinkedHashMap<>().keySet().getClass(),
          new LinkedHashMap<>().values().getClass(),
          new LinkedHashMap<>().entrySet().getClass());

  private Sequences() {}

  /** A {@code Path} is iterable, but whoever passes one means the file, not its names. */
  public static boolean isSequence(Object value) {
    return value instanceof AbstractList<?>
        || (value instanceof Iterable<?> && !(value instanceof Path))
        || value instanceof Iterator<?>
        || value instanceof BaseStream<?, ?>
        || value.getClass().isArray();
  }

  /** Whether {@code ==}, {@code +} and indexing treat it as a list. */
  public static boolean isListLike(Object value) {
    return value instanceof List<?> || value instanceof LazySequence || value.getClass().isArray();
  }

  /**
   * Whether loops go through it by index, with the size read once. Lists that other threads may
   * change are left to their iterators.
   */
  public static boolean isIndexedList(Class<?> type) {
    return List.class.isAssignableFrom(type)
        && RandomAccess.class.isAssignableFrom(type)
        && !CopyOnWriteArrayList.class.isAssignableFrom(type);
  }

  public static Object require(@Nullable Object adapted) {
    // Gson's array gives its own elements, as it does to Java.
    Object value =
        adapted instanceof Iterable<?>
                && !(adapted instanceof Collection<?>)
                && Views.hasOwnGet(adapted.getClass())
            ? adapted
            : Views.plain(adapted);
    if (value == null || !isSequence(value)) {
      String hint = value instanceof Path || value instanceof String ? "; lines makes one" : "";
      throw Fault.of("needs a sequence, but found " + Phrases.describe(value) + hint);
    }
    return value;
  }

  /** A pass that the current budget pays for. Close it. */
  public static Cursor open(@Nullable Object sequence) {
    return new Pass(sequence, Budget.current());
  }

  /**
   * The bare iterator, for a caller that does what {@link Pass} does. Pair it with {@link #close}.
   */
  public static Iterator<?> iterate(@Nullable Object sequence) {
    Object source = require(sequence);
    if (source instanceof List<?> list && isIndexedList(list.getClass())) {
      return byIndex(list.size(), list::get);
    }
    if (source instanceof Iterator<?> iterator) {
      OneShot.use(iterator, "iterator");
      return iterator;
    }
    if (source instanceof Collection<?> view && isLinkedView(view)) {
      return Arrays.asList(view.toArray()).iterator();
    }
    if (source instanceof Iterable<?> iterable) {
      return iterable.iterator();
    }
    if (source instanceof BaseStream<?, ?> stream) {
      return new StreamCursor(stream);
    }
    // Reflection is slow enough to be worth avoiding for the usual arrays.
    if (source instanceof Object[] objects) {
      return Arrays.asList(objects).iterator();
    }
    if (source instanceof int[] ints) {
      return byIndex(ints.length, i -> ints[i]);
    }
    if (source instanceof long[] longs) {
      return byIndex(longs.length, i -> longs[i]);
    }
    if (source instanceof double[] doubles) {
      return byIndex(doubles.length, i -> doubles[i]);
    }
    return byIndex(Array.getLength(source), i -> Array.get(source, i));
  }

  /** Whether it shows a map that reading may reorder. A pass then goes through a copy. */
  static boolean isLinkedView(Collection<?> collection) {
    return LINKED_VIEWS.contains(collection.getClass());
  }

  /** Closes what a pass would have closed, for a sequence that is never reached. */
  public static void discard(@Nullable Object sequence) {
    discard(sequence, DEEPEST_DISCARDED);
  }

  /** The same after a failure, which stays the one to report. */
  public static Throwable discardAfter(Throwable failure, @Nullable Object sequence) {
    try {
      discard(sequence);
    } catch (RuntimeException second) {
      failure.addSuppressed(second);
    }
    return failure;
  }

  /** Gives how many more may be looked at: sequences can share their sources without end. */
  private static int discard(@Nullable Object sequence, int most) {
    int left = most - 1;
    if (sequence instanceof BaseStream<?, ?> stream) {
      stream.close();
    } else if (sequence instanceof RowCursor<?> cursor) {
      cursor.close();
    } else if (sequence instanceof LazySequence lazy) {
      for (Iterator<?> sources = lazy.sources().iterator(); left > 0 && sources.hasNext(); ) {
        left = discard(sources.next(), left);
      }
    } else if (sequence != null) {
      Views.discard(sequence);
    }
    return left;
  }

  public static void close(Iterator<?> iterator) {
    if (iterator instanceof RowCursor<?> cursor) {
      cursor.close();
    }
  }

  /** Closes after a failure, which stays the one to report. */
  public static Throwable abandon(Throwable failure, Iterator<?> iterator) {
    try {
      close(iterator);
    } catch (RuntimeException second) {
      failure.addSuppressed(second);
    }
    return failure;
  }

  /** Where a loop is that has pulled {@code count} elements from {@code source}. */
  public static String position(@Nullable Iterator<?> source, long count) {
    String own = source instanceof RowCursor<?> cursor ? cursor.position() : null;
    return own != null ? own : "element " + count;
  }

  public static EvaluationException locate(
      EvaluationException error, @Nullable Iterator<?> source, long count) {
    return Site.locate(error, position(source, count));
  }

  /** A new list of the elements. */
  public static List<@Nullable Object> toList(@Nullable Object sequence) {
    Budget budget = Budget.current();
    if (sequence instanceof Collection<?> collection) {
      budget.cells(collection.size());
      return new ArrayList<>(collection);
    }
    List<@Nullable Object> list = new ArrayList<>();
    try (Cursor elements = open(sequence)) {
      while (elements.hasNext()) {
        Object element = elements.next();
        budget.keep(element);
        list.add(element);
      }
    }
    return list;
  }

  /** The number of elements, where that is known without reading; else {@code Long.MAX_VALUE}. */
  public static long sizeHint(@Nullable Object source) {
    if (source instanceof LazySequence lazy) {
      return lazy.sizeHint();
    }
    if (source == null || !isSequence(source)) {
      return source != null && Views.staysItself(source.getClass()) ? Long.MAX_VALUE : 0;
    }
    if (source.getClass().isArray()) {
      return Array.getLength(source);
    }
    // Asking a user's own collection would be a call that compiled code does not make.
    return source instanceof Collection<?> collection && source.getClass().getClassLoader() == null
        ? collection.size()
        : Long.MAX_VALUE;
  }

  private static Iterator<?> byIndex(int size, IntFunction<?> element) {
    return new Iterator<@Nullable Object>() {
      private int next;

      @Override
      public boolean hasNext() {
        return next < size;
      }

      @Override
      public @Nullable Object next() {
        return element.apply(next++);
      }
    };
  }
}
