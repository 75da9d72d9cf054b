package dev.threadx.compiler.library.sort;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Puts the indexes of rows in the stable order of some columns: by radix, and by merging for ties.
 */
final class IndexSort {
  private static final int DIGIT_BITS = 11;
  private static final int FEWEST_FOR_RADIX = 192;
  private static final int FEWEST_FOR_MERGING = 8;

  private final SortColumn[] columns;
  private final int sign;
  private final int size;

  /** For each column, or null if it has none. */
  private final long[] @Nullable [] codes;

  private int[] order = {};
  private int[] spare = {};

  IndexSort(SortColumn[] columns, int size, int sign) {
    this.columns = columns;
    this.size = size;
    this.sign = sign;
    codes = new long[columns.length][];
    for (int c = 0; c < columns.length; c++) {
      codes[c] =
          columns[c].isCoded()
              ? columns[c].codes()
              : size < FEWEST_FOR_RADIX ? null : Prefixes.of(columns[c], size, sign);
    }
  }

  /** The indexes in order. Those after the {@code most} first may be left out. */
  int[] sorted(int most) {
    // A comparison that may fail, or call user code, has to be made though its rows are not wanted.
    if (most < size / 4 && codes.length > 0 && !Arrays.asList(codes).contains(null)) {
      order = upTo(Objects.requireNonNull(codes[0]), size, most, sign);
    } else {
      order = new int[size];
      Arrays.setAll(order, i -> i);
    }
    spare = new int[order.length];
    sort(0, order.length, 0);
    return order;
  }

  /**
   * The rising indexes of the {@code most} first codes, and of all that tie with the last of them.
   */
  private static int[] upTo(long[] codes, int size, int most, int sign) {
    long flip = sign >> 1;
    // A heap of the best so far, with the worst of them on top.
    long[] heap = new long[Math.max(most, 1)];
    Arrays.fill(heap, Long.MAX_VALUE);
    for (int i = 0; i < size; i++) {
      if ((codes[i] ^ flip) < heap[0]) {
        replaceTop(heap, codes[i] ^ flip);
      }
    }
    int[] kept = new int[2 * heap.length];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if ((codes[i] ^ flip) <= heap[0]) {
        kept = count == kept.length ? Arrays.copyOf(kept, 2 * count) : kept;
        kept[count++] = i;
      }
    }
    return Arrays.copyOf(kept, count);
  }

  private static void replaceTop(long[] heap, long code) {
    int place = 0;
    for (int child = 1; child < heap.length; child = 2 * place + 1) {
      child += child + 1 < heap.length && heap[child + 1] > heap[child] ? 1 : 0;
      if (heap[child] <= code) {
        break;
      }
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = code;
  }

  /** The rows of the range tie in the columns before this one. */
  private void sort(int from, int to, int column) {
    if (column == columns.length || to - from < 2) {
      return;
    }
    long[] own = codes[column];
    if (own == null || to - from < FEWEST_FOR_RADIX) {
      merge(from, to, column);
      return;
    }
    radix(from, to, own);
    boolean exact = columns[column].isCoded();
    if (exact && column + 1 == columns.length) {
      return;
    }
    for (int start = from, end = from + 1; end <= to; end++) {
      if (end == to || own[order[end]] != own[order[start]]) {
        if (exact || areEqual(start, end, column)) {
          sort(start, end, column + 1);
        } else {
          merge(start, end, column);
        }
        start = end;
      }
    }
  }

  private boolean areEqual(int from, int to, int column) {
    for (int i = from + 1; i < to; i++) {
      if (columns[column].compare(order[from], order[i], sign) != 0) {
        return false;
      }
    }
    return true;
  }

  private void radix(int from, int to, long[] own) {
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      least = Math.min(least, own[order[i]]);
      most = Math.max(most, own[order[i]]);
    }
    long first = sign > 0 ? least : most;
    int bits = Long.SIZE - Long.numberOfLeadingZeros(most - least);
    int width = to - from < 1 << DIGIT_BITS ? Byte.SIZE : DIGIT_BITS;
    int mask = (1 << width) - 1;
    for (int shift = 0; shift < bits; shift += width) {
      int[] starts = new int[mask + 2];
      starts[0] = from;
      for (int i = from; i < to; i++) {
        starts[((int) ((sign * (own[order[i]] - first)) >>> shift) & mask) + 1]++;
      }
      for (int i = 1; i < starts.length; i++) {
        starts[i] += starts[i - 1];
      }
      for (int i = from; i < to; i++) {
        spare[starts[(int) ((sign * (own[order[i]] - first)) >>> shift) & mask]++] = order[i];
      }
      System.arraycopy(spare, from, order, from, to - from);
    }
  }

  private void merge(int from, int to, int column) {
    if (to - from < FEWEST_FOR_MERGING) {
      for (int i = from + 1; i < to; i++) {
        int row = order[i];
        int place = i;
        for (; place > from && compare(row, order[place - 1], column) < 0; place--) {
          order[place] = order[place - 1];
        }
        order[place] = row;
      }
      return;
    }
    int middle = (from + to) >>> 1;
    merge(from, middle, column);
    merge(middle, to, column);
    if (compare(order[middle], order[middle - 1], column) >= 0) {
      return;
    }
    System.arraycopy(order, from, spare, from, middle - from);
    for (int left = from, right = middle, next = from; left < middle; next++) {
      order[next] =
          right < to && compare(order[right], spare[left], column) < 0
              ? order[right++]
              : spare[left++];
    }
  }

  private int compare(int a, int b, int from) {
    for (int c = from; c < columns.length; c++) {
      long[] own = codes[c];
      int found =
          own != null && own[a] != own[b]
              ? (own[a] < own[b] ? -sign : sign)
              : columns[c].compare(a, b, sign);
      if (found != 0) {
        return found;
      }
    }
    return 0;
  }
}
