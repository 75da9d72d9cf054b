package dev.threadx.compiler.library.sort;

import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.budget.Cost;
import dev.threadx.compiler.value.key.Key;
import dev.threadx.compiler.value.number.AnyWhole;
import dev.threadx.compiler.value.operator.Ordering;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A stable sort by keys. Keys that are lists of one length are kept as a column for each part. */
public final class Sorter extends Sink {
  private static final long serialVersionUID = 1;
  private static final int SPARE_ROWS = 32;

  private final int sign;
  private final ArrayList<@Nullable Object> elements = new ArrayList<>();
  private SortColumn[] columns = {new SortColumn()};
  private boolean byParts;

  /** How many of the first elements are wanted. */
  private int most = Integer.MAX_VALUE;

  /** With this many elements, those that cannot be wanted are dropped. */
  private int pruneAt = Integer.MAX_VALUE;

  /** Once some were dropped, the key of the last that is wanted. Only a better one is of use. */
  @SuppressWarnings("serial") // It travels if the data can.
  private @Nullable Object bar;

  /** The greatest code that is of use, with its bits flipped for a falling order. */
  private long barCode = Long.MAX_VALUE;

  /**
   * The first key that is not null, if it is a scalar. All others have to be comparable with it.
   */
  @SuppressWarnings("serial")
  private @Nullable Object reference;

  /**
   * Whether all keys so far are like that one, so that comparing them cannot fail or be noticed.
   */
  private boolean uniform = true;

  public Sorter(int sign) {
    this.sign = sign;
  }

  /** Says that only so many elements are read of the result, if both counts are whole numbers. */
  public Sorter limit(@Nullable Object skipped, @Nullable Object taken) {
    if (skipped instanceof Number first
        && taken instanceof Number more
        && isCount(first)
        && isCount(more)) {
      most = first.intValue() + more.intValue();
      pruneAt = 2 * most + SPARE_ROWS;
    }
    return this;
  }

  public void add(@Nullable Object element, @Nullable Object key) {
    pay(element);
    offer(element, Ordering.prepare(key, budget()));
  }

  @AnyWhole
  public void add(@Nullable Object element, long key) {
    pay(element);
    if (byParts || !columns[0].isWhole()) {
      offer(element, key);
    } else if (isWanted(key)) {
      columns[0].add(key);
      keep(element);
    }
  }

  public void add(@Nullable Object element, double key) {
    pay(element);
    if (byParts || !columns[0].isReal() || Double.isNaN(key)) {
      offer(element, key);
    } else if (isWanted(SortColumn.codeOf(key))) {
      columns[0].add(key);
      keep(element);
    }
  }

  public void add(@Nullable Object element, LocalDate key) {
    pay(element);
    if (byParts || !columns[0].isDate()) {
      offer(element, key);
    } else if (isWanted(SortColumn.codeOf(key))) {
      columns[0].add(key);
      keep(element);
    }
  }

  public void add(@Nullable Object element, Comparable<Object> key) {
    pay(element);
    Object last = bar;
    if (last == null
        || last.getClass() != key.getClass()
        || sign * Integer.signum(key.compareTo(last)) < 0) {
      put(element, key);
    }
  }

  // In place of add, where every key is a list of so many parts. Each part is then given in turn.

  public void begin(@Nullable Object element, int parts) {
    pay(element);
    budget().cells((long) Ordering.CELLS_OF_A_TUPLE + parts);
    if (!byParts) {
      split(parts);
    }
    elements.add(element);
  }

  public void part(int index, @Nullable Object part) {
    columns[index].add(Ordering.prepare(part, budget()));
  }

  @AnyWhole
  public void part(int index, long part) {
    columns[index].add(part);
  }

  public void part(int index, double part) {
    columns[index].add(part);
  }

  public void part(int index, LocalDate part) {
    columns[index].add(part);
  }

  public void part(int index, String part) {
    columns[index].addObject(part);
  }

  public void part(int index, Comparable<Object> part) {
    columns[index].addObject(part);
  }

  @Override
  public Object result() {
    int size = elements.size();
    // So the error of keys of two kinds does not depend on which rows were dropped.
    for (int i = 0; reference != null && !uniform && !byParts && i < size; i++) {
      Ordering.compare(columns[0].get(i), reference, sign);
    }
    int[] order = new IndexSort(columns, size, sign).sorted(most);
    List<@Nullable Object> sorted = new ArrayList<>(order.length);
    for (int index : order) {
      sorted.add(elements.get(index));
    }
    return sorted;
  }

  @Override
  public void merge(Sink later) {
    Sorter other = (Sorter) later;
    for (int i = 0; i < other.elements.size(); i++) {
      put(other.elements.get(i), other.key(i));
    }
  }

  private static boolean isCount(Number value) {
    return (value instanceof Integer || value instanceof Long) && value.longValue() >>> 24 == 0;
  }

  private void pay(@Nullable Object element) {
    if (budget().isLimited()) {
      budget().cells(2L + Cost.ofKeeping(element));
    }
  }

  private boolean isWanted(long code) {
    return (code ^ (sign >> 1)) <= barCode;
  }

  private void keep(@Nullable Object element) {
    elements.add(element);
    if (elements.size() >= pruneAt && uniform) {
      prune();
    }
  }

  private void prune() {
    int[] order = new IndexSort(columns, elements.size(), sign).sorted(Integer.MAX_VALUE);
    int count = Math.max(most, 1);
    List<@Nullable Object> kept = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      kept.add(elements.get(order[i]));
    }
    elements.clear();
    elements.addAll(kept);
    columns[0] = columns[0].select(order, count);
    // A later element that ties with the last comes after it.
    bar = columns[0].get(count - 1);
    long code = columns[0].isCoded() ? columns[0].codes()[count - 1] ^ (sign >> 1) : Long.MAX_VALUE;
    barCode = code == Long.MIN_VALUE ? code : code - 1;
  }

  private boolean isLikeReference(@Nullable Object key) {
    return key == null
        || (reference != null
            && (key.getClass() == reference.getClass() || (isNumber(key) && isNumber(reference))));
  }

  private static boolean isNumber(Object key) {
    return key instanceof Number && Plain.isScalar(key.getClass());
  }

  private void offer(@Nullable Object element, @Nullable Object key) {
    if (bar == null || !isLikeReference(key) || Ordering.compare(key, bar, sign) < 0) {
      put(element, key);
    }
  }

  private void put(@Nullable Object element, @Nullable Object key) {
    int parts = key instanceof Ordering.Tuple tuple ? tuple.parts().length : -1;
    if (elements.isEmpty() && parts > 0 && parts <= Key.MOST_PARTS) {
      split(parts);
    } else if (byParts && parts != columns.length) {
      SortColumn whole = new SortColumn();
      for (int i = 0; i < elements.size(); i++) {
        whole.add(key(i));
      }
      columns = new SortColumn[] {whole};
      byParts = false;
    }
    for (int c = 0; c < columns.length; c++) {
      columns[c].add(byParts && key instanceof Ordering.Tuple tuple ? tuple.parts()[c] : key);
    }
    if (uniform && reference == null && key != null && Plain.isScalar(key.getClass())) {
      reference = key;
    }
    uniform = uniform && isLikeReference(key);
    keep(element);
  }

  private void split(int parts) {
    columns = new SortColumn[parts];
    Arrays.setAll(columns, c -> new SortColumn());
    byParts = true;
  }

  private @Nullable Object key(int index) {
    @Nullable Object[] parts = new Object[columns.length];
    Arrays.setAll(parts, c -> columns[c].get(index));
    return byParts ? new Ordering.Tuple(parts) : parts[0];
  }
}
