package dev.threadx.compiler.library.sort;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Digits;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Codes for keys that are objects. They are never out of order with the keys, but may tie. */
final class Prefixes {
  private Prefixes() {}

  /**
   * The codes by index, with null and NaN last in either direction; or null, unless all other keys
   * are of one kind that no user code orders. Where there are codes, comparing cannot fail.
   */
  @SuppressWarnings("EnumOrdinal")
  static long @Nullable [] of(SortColumn column, int size, int sign) {
    Object first = null;
    for (int i = 0; i < size && first == null; i++) {
      first = column.get(i);
    }
    int shared = first instanceof String text ? sharedLength(column, size, text) : 0;
    long[] codes = new long[size];
    for (int i = 0; i < size; i++) {
      Object key = column.get(i);
      if (key == null || first == null) {
        codes[i] = sign > 0 ? Long.MAX_VALUE : Long.MIN_VALUE;
      } else if (key instanceof String text && first instanceof String) {
        codes[i] = start(text, shared);
      } else if (isNumber(key) && isNumber(first)) {
        double real = ((Number) key).doubleValue();
        codes[i] =
            Double.isNaN(real)
                ? (sign > 0 ? Long.MAX_VALUE : Long.MIN_VALUE)
                : SortColumn.codeOf(real);
      } else if (key instanceof Enum<?> constant
          && first instanceof Enum<?> other
          && (key.getClass() == first.getClass()
              || constant.getDeclaringClass() == other.getDeclaringClass())) {
        codes[i] = constant.ordinal();
      } else if (key.getClass() != first.getClass()) {
        return null;
      } else if (key instanceof LocalDate date) {
        codes[i] = SortColumn.codeOf(date);
      } else if (key instanceof Instant instant) {
        codes[i] = instant.getEpochSecond();
      } else if (key instanceof LocalDateTime time) {
        codes[i] = time.toEpochSecond(ZoneOffset.UTC);
      } else if (key instanceof Boolean truth) {
        codes[i] = truth ? 1 : 0;
      } else {
        return null;
      }
    }
    return codes;
  }

  private static boolean isNumber(Object key) {
    return key instanceof Long
        || key instanceof Double
        || key instanceof Integer
        || (key.getClass() == BigDecimal.class && !Digits.isLong(key));
  }

  /** How many characters all the strings start with alike. */
  private static int sharedLength(SortColumn column, int size, String first) {
    int shared = Math.min(first.length(), Budget.SHORT);
    for (int i = 0; i < size && shared > 0; i++) {
      while (column.get(i) instanceof String text && !text.regionMatches(0, first, 0, shared)) {
        shared--;
      }
    }
    return shared;
  }

  private static long start(String text, int from) {
    long code = 0;
    int last = 0;
    for (int i = from; i < from + Long.BYTES - 1; i++) {
      // After a character that does not fit in a byte, the next would mislead.
      last = last == 0xFF ? last : i < text.length() ? Math.min(text.charAt(i), 0xFF) : 0;
      code = (code << Byte.SIZE) | last;
    }
    return code;
  }
}
