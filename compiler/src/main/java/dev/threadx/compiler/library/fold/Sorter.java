package dev.threadx.compiler.library.fold;

import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.value.operator.Ordering;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A stable sort by keys. It is a radix sort if they are all whole or all doubles, and begins with
 * one for strings.
 */
public final class Sorter extends Sink {
  private static final long serialVersionUID = 1;
  private static final int DIGIT_BITS = 11;
  private static final int FEWEST_FOR_RADIX = 256;

  private record Keyed(@Nullable Object key, @Nullable Object element) {}

  private final int sign;
  private final ArrayList<@Nullable Object> elements = new ArrayList<>();

  /** The keys, as longs that have their order; until {@link #keys} takes over. */
  private long[] codes = new long[16];

  private boolean real;
  private @Nullable ArrayList<@Nullable Object> keys;

  Sorter(int sign) {
    this.sign = sign;
  }

  @Override
  public void add(@Nullable Object element, @Nullable Object key) {
    budget().keep(element);
    budget().cells(2);
    if (key instanceof Integer whole && keys == null && !real) {
      addCode(whole);
    } else if (key instanceof Long whole && keys == null && !real) {
      addCode(whole);
    } else if (key instanceof Double number
        && !number.isNaN()
        && keys == null
        && (real || elements.isEmpty())) {
      real = true;
      // Adding zero drops the sign of a zero.
      addCode(flip(Double.doubleToRawLongBits(number + 0.0)));
    } else {
      keys().add(Ordering.prepare(key, budget()));
    }
    elements.add(element);
  }

  @Override
  public Object result() {
    int size = elements.size();
    List<@Nullable Object> sorted = new ArrayList<>(size);
    if (keys == null && size >= FEWEST_FOR_RADIX) {
      for (int index : radixOrder(size)) {
        sorted.add(elements.get(index));
      }
      return sorted;
    }
    Keyed[] all = new Keyed[size];
    List<@Nullable Object> own = keys();
    boolean byStarts = size >= FEWEST_FOR_RADIX && own.stream().allMatch(String.class::isInstance);
    if (byStarts) {
      codes = own.stream().mapToLong(key -> start(String.valueOf(key))).toArray();
    }
    int[] order = byStarts ? radixOrder(size) : IntStream.range(0, size).toArray();
    Arrays.setAll(all, i -> new Keyed(own.get(order[i]), elements.get(order[i])));
    int from = 0;
    for (int i = 1; i <= size; i++) {
      if (i == size || (byStarts && codes[order[i]] != codes[order[from]])) {
        Arrays.sort(all, from, i, (a, b) -> Ordering.compare(a.key, b.key, sign));
        from = i;
      }
    }
    for (Keyed keyed : all) {
      sorted.add(keyed.element);
    }
    return sorted;
  }

  @Override
  public void merge(Sink later) {
    Sorter other = (Sorter) later;
    if (other.keys == null) {
      for (int i = 0; i < other.elements.size(); i++) {
        add(other.elements.get(i), other.decode(i));
      }
    } else {
      keys().addAll(other.keys);
      elements.addAll(other.elements);
    }
  }

  private void addCode(long code) {
    if (elements.size() == codes.length) {
      codes = Arrays.copyOf(codes, codes.length + codes.length / 2);
    }
    codes[elements.size()] = code;
  }

  private List<@Nullable Object> keys() {
    if (keys == null) {
      keys = new ArrayList<>();
      for (int i = 0; i < elements.size(); i++) {
        keys.add(decode(i));
      }
    }
    return keys;
  }

  private Object decode(int index) {
    return real ? (Object) Double.longBitsToDouble(flip(codes[index])) : (Object) codes[index];
  }

  /** A string's first characters, as a long that is never out of order with it. */
  private static long start(String text) {
    long code = 0;
    int last = 0;
    for (int i = 0; i < Long.BYTES - 1; i++) {
      // After a character that does not fit in a byte, the next would mislead.
      last = last == 0xFF ? last : i < text.length() ? Math.min(text.charAt(i), 0xFF) : 0;
      code = (code << Byte.SIZE) | last;
    }
    return code;
  }

  /** Turns a double's bits into a long of the same order, and back. */
  private static long flip(long bits) {
    return bits ^ ((bits >> 63) >>> 1);
  }

  private int[] radixOrder(int size) {
    LongSummaryStatistics range = Arrays.stream(codes, 0, size).summaryStatistics();
    long first = sign > 0 ? range.getMin() : range.getMax();
    int[] order = new int[size];
    for (int i = 0; i < size; i++) {
      order[i] = i;
      codes[i] = sign * (codes[i] - first);
    }
    int[] next = new int[size];
    int bits = Long.SIZE - Long.numberOfLeadingZeros(range.getMax() - range.getMin());
    for (int shift = 0; shift < bits; shift += DIGIT_BITS) {
      int[] starts = new int[(1 << DIGIT_BITS) + 1];
      for (int i = 0; i < size; i++) {
        starts[digit(codes[i], shift) + 1]++;
      }
      for (int i = 1; i < starts.length; i++) {
        starts[i] += starts[i - 1];
      }
      for (int index : order) {
        next[starts[digit(codes[index], shift)]++] = index;
      }
      int[] spare = order;
      order = next;
      next = spare;
    }
    return order;
  }

  private static int digit(long code, int shift) {
    return (int) (code >>> shift) & ((1 << DIGIT_BITS) - 1);
  }
}
