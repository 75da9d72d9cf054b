package dev.threadx.compiler.library.sort;

import dev.threadx.compiler.value.operator.Ordering;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The keys of a sort, or one part of each. While they are of one plain kind, they are longs. */
public final class SortColumn implements Serializable {
  private static final long serialVersionUID = 1;

  private enum Form {
    EMPTY,
    WHOLE,
    REAL,
    DATE,
    OBJECT
  }

  private Form form = Form.EMPTY;
  private int size;

  /** They have the order of the keys. */
  private long[] codes = new long[16];

  @SuppressWarnings("serial") // They travel if the data can.
  private @Nullable Object[] values = {};

  SortColumn() {}

  /** The key is as {@link Ordering#prepare} gave it. */
  void add(@Nullable Object key) {
    if (key instanceof Integer || key instanceof Long) {
      add(((Number) key).longValue());
    } else if (key instanceof Double real) {
      add(real.doubleValue());
    } else if (key instanceof LocalDate date) {
      add(date);
    } else {
      addObject(key);
    }
  }

  void add(long key) {
    if (takes(Form.WHOLE)) {
      addCode(key);
    } else {
      addObject(key);
    }
  }

  void add(double key) {
    if (!Double.isNaN(key) && takes(Form.REAL)) {
      addCode(codeOf(key));
    } else {
      addObject(key);
    }
  }

  void add(LocalDate key) {
    if (takes(Form.DATE)) {
      addCode(codeOf(key));
    } else {
      addObject(key);
    }
  }

  void addObject(@Nullable Object key) {
    if (form != Form.OBJECT) {
      box();
    }
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = key;
  }

  boolean isWhole() {
    return form == Form.WHOLE;
  }

  boolean isReal() {
    return form == Form.REAL;
  }

  boolean isDate() {
    return form == Form.DATE;
  }

  /** Whether its {@link #codes} tell equal keys from unequal ones. */
  boolean isCoded() {
    return form != Form.OBJECT;
  }

  /** By index, if it {@link #isCoded}. */
  long[] codes() {
    return codes;
  }

  @Nullable Object get(int index) {
    return switch (form) {
      case WHOLE -> codes[index];
      case REAL -> Double.longBitsToDouble(flip(codes[index]));
      case DATE ->
          LocalDate.of(
              (int) (codes[index] >> 9), (int) (codes[index] >> 5) & 15, (int) codes[index] & 31);
      case EMPTY, OBJECT -> values[index];
    };
  }

  int compare(int a, int b, int sign) {
    return form == Form.OBJECT
        ? Ordering.compare(values[a], values[b], sign)
        : sign * Long.compare(codes[a], codes[b]);
  }

  /** A column of just the keys at these indexes. */
  SortColumn select(int[] indexes, int count) {
    SortColumn selected = new SortColumn();
    for (int i = 0; i < count; i++) {
      selected.add(get(indexes[i]));
    }
    return selected;
  }

  /** Adding zero drops the sign of a zero. */
  static long codeOf(double key) {
    return flip(Double.doubleToRawLongBits(key + 0.0));
  }

  static long codeOf(LocalDate date) {
    return (long) date.getYear() << 9 | date.getMonthValue() << 5 | date.getDayOfMonth();
  }

  private boolean takes(Form wanted) {
    if (form == wanted) {
      return true;
    }
    form = form == Form.EMPTY ? wanted : form;
    return form == wanted;
  }

  private void addCode(long code) {
    if (size == codes.length) {
      codes = Arrays.copyOf(codes, 2 * size);
    }
    codes[size++] = code;
  }

  private void box() {
    @Nullable Object[] boxed = new Object[2 * size + 16];
    for (int i = 0; i < size; i++) {
      boxed[i] = get(i);
    }
    values = boxed;
    codes = new long[0];
    form = Form.OBJECT;
  }

  /** Turns a double's bits into a long of the same order, and back. */
  private static long flip(long bits) {
    return bits ^ ((bits >> 63) >>> 1);
  }
}
