package dev.threadx.compiler.library.scalar;

import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.adapt.Verbatims;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Cost;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.key.KeyTable;
import dev.threadx.compiler.value.number.AnyWhole;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.operator.Comparison;
import dev.threadx.compiler.value.sequence.Sequences;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.Collector;
import org.jspecify.annotations.Nullable;

/** The pieces that literals and folds are made of. They have no name in the language. */
@SuppressWarnings({"unchecked", "NonApiType"}) // Compiled code gains from the exact classes.
public final class Intrinsics {
  private static final int PAID_SINGLY = 16;
  private static final int BATCH = 128;

  private Intrinsics() {}

  public static ArrayList<@Nullable Object> newList() {
    return new ArrayList<>();
  }

  public static ArrayList<@Nullable Object> append(Object list, @Nullable Object element) {
    ArrayList<@Nullable Object> elements = (ArrayList<@Nullable Object>) list;
    elements.add(element);
    return elements;
  }

  public static ArrayList<@Nullable Object> appendPaid(
      Object list, @Nullable Object element, Object budget) {
    int size = ((ArrayList<?>) list).size();
    if (size <= PAID_SINGLY || (size & (BATCH - 1)) == 0 || !isBox(element)) {
      payToAppend((Budget) budget, size, element);
    }
    return append(list, element);
  }

  /**
   * Past a list's start, numbers are paid for in batches, which keeps the charge out of tight
   * loops.
   */
  private static void payToAppend(Budget budget, int size, @Nullable Object element) {
    budget.keep(element);
    if (size >= PAID_SINGLY && (size == PAID_SINGLY || size % BATCH == 0)) {
      budget.cells(2L * (size == PAID_SINGLY ? BATCH - PAID_SINGLY : BATCH));
    }
  }

  private static boolean isBox(@Nullable Object element) {
    return element instanceof Integer || element instanceof Long || element instanceof Double;
  }

  public static ArrayList<@Nullable Object> appendAll(Object list, @Nullable Object sequence) {
    ArrayList<@Nullable Object> elements = (ArrayList<@Nullable Object>) list;
    elements.addAll(Sequences.toList(sequence));
    return elements;
  }

  public static Object newMap() {
    return new LinkedHashMap<>();
  }

  public static Object put(Object map, @Nullable Object key, @Nullable Object value) {
    ((Map<@Nullable Object, @Nullable Object>) map).put(Verbatims.open(key), value);
    return map;
  }

  public static Object putPaid(
      Object map, @Nullable Object key, @Nullable Object value, Object budget) {
    Budget paying = (Budget) budget;
    paying.cells(2);
    paying.keep(value);
    if (!(key instanceof Number || (key instanceof String text && text.length() <= Budget.SHORT))) {
      // Such keys can be made to collide.
      paying.steps(paying.weigh(key) * (((Map<?, ?>) map).size() / 8));
    }
    return put(map, key, value);
  }

  // A short literal is paid for before it is built, so that it costs the same if it never is.

  /** The cells so far, and those for one more part. */
  @AnyWhole
  public static int weigh(int cells, @Nullable Object part) {
    return cells + Cost.ofKeeping(part);
  }

  public static void pay(Object budget, int cells) {
    ((Budget) budget).cells(cells);
  }

  /** Whether it is a short scalar, and so neither holds data nor earns anything. */
  public static boolean isSmall(@Nullable Object value) {
    return value == null
        || value instanceof Boolean
        || value instanceof Double
        || (Plain.isScalar(value.getClass()) && !Digits.isLong(value));
  }

  /** Null stands for the system's clock. */
  public static Instant now(@Nullable Object clock) {
    return clock instanceof Clock given ? Objects.requireNonNull(given.instant()) : Instant.now();
  }

  /** The keys that {@code distinct} has seen. */
  public static KeyTable newKeys(@Nullable Object budget) {
    return new KeyTable(false, Budget.of(budget));
  }

  /** What {@code flatten} goes through for an element. */
  public static Object flattened(@Nullable Object element) {
    Object plain = Views.plain(element);
    return plain != null && Sequences.isSequence(plain)
        ? plain
        : Collections.singletonList(element);
  }

  /** The argument of {@code take} or {@code skip}. */
  public static long amount(@Nullable Object count) {
    if (Views.plain(count) instanceof Number number
        && Numbers.isLong(number)
        && number.longValue() >= 0) {
      return number.longValue();
    }
    throw Fault.operand(0, count, "but a count must be a whole number, 0 or more");
  }

  /** The result of a fold that has none for an empty sequence. */
  public static @Nullable Object present(@Nullable Object result) {
    if (result == Marker.ABSENT) {
      throw Fault.of("is absent: the sequence is empty; ?? gives a default");
    }
    return result;
  }

  /** The same, where it takes two elements. */
  public static @Nullable Object presentOfTwo(@Nullable Object result) {
    if (result == Marker.ABSENT) {
      throw Fault.of("is absent: it takes two numbers or more; ?? gives a default");
    }
    return result;
  }

  /** An element that {@code min} and {@code max} can order. */
  public static Object ordered(@Nullable Object adapted) {
    Object element = Views.plain(adapted);
    if (element != null && Comparison.hasOrder(element)) {
      return element;
    }
    throw Fault.of("needs numbers or Comparables, but found " + Phrases.describe(element));
  }

  public static Collecting startCollecting(@Nullable Object collector) {
    if (!(collector instanceof Collector<?, ?, ?>)) {
      throw Fault.operand(0, collector, "but collect needs a Collector");
    }
    return new Collecting((Collector<@Nullable Object, Object, ?>) collector);
  }

  public static Collecting accumulate(Object state, @Nullable Object element) {
    Collecting collecting = (Collecting) state;
    collecting.accumulator.accept(collecting.container, element);
    return collecting;
  }

  public static @Nullable Object finishCollecting(Object state) {
    Collecting collecting = (Collecting) state;
    return collecting.collector.finisher().apply(collecting.container);
  }

  /** One run of a collector. */
  public static final class Collecting {
    private final Collector<@Nullable Object, Object, ?> collector;
    private final Object container;
    private final BiConsumer<Object, @Nullable Object> accumulator;

    private Collecting(Collector<@Nullable Object, Object, ?> collector) {
      this.collector = collector;
      this.container = collector.supplier().get();
      this.accumulator = collector.accumulator();
    }
  }
}
