package dev.threadx.compiler.rules;

import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Traits;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.key.Membership;
import dev.threadx.compiler.value.number.Numbers;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of value that a path may give, as bits. A test says on which of them it cannot fail.
 */
final class Kinds {
  static final int NULL = 1;
  static final int TRUTH = 1 << 1;
  static final int TEXT = 1 << 2;

  /** An enum or a UUID. */
  static final int NAME = 1 << 3;

  /** A box of less than 2^31, either way. */
  static final int SMALL = 1 << 4;

  static final int WIDE = 1 << 5;
  static final int DECIMAL = 1 << 6;

  /** Another scalar, or a short list of scalars. Nothing done with one runs user code. */
  static final int INERT = 1 << 7;

  static final int OBJECT = 1 << 8;

  /** The read may fail, or run user code. */
  static final int UNSURE = 1 << 9;

  static final int BOX = SMALL | WIDE;
  static final int NUMBER = BOX | DECIMAL;

  /** What has a {@link #code}. */
  static final int CODED = NULL | TRUTH | TEXT | NAME | NUMBER;

  static final int QUIET = CODED | INERT;
  static final int ANY = QUIET | OBJECT;

  static final int BITS_OF_SMALL = 31;

  private Kinds() {}

  static int of(@Nullable Object value) {
    if (value instanceof String) {
      return TEXT;
    }
    if (value instanceof Integer) {
      return SMALL;
    }
    if (value instanceof Double real) {
      return ofBox(real);
    }
    return value instanceof Long whole ? ofBox(whole.doubleValue()) : ofOther(value);
  }

  private static int ofBox(double value) {
    return Math.abs(value) < 1L << BITS_OF_SMALL ? SMALL : WIDE;
  }

  private static int ofOther(@Nullable Object value) {
    if (value == null || value instanceof Boolean) {
      return value == null ? NULL : TRUTH;
    }
    Class<?> type = value.getClass();
    if (type == HashMap.class || type == LinkedHashMap.class || value instanceof Record) {
      return OBJECT;
    }
    if (!Traits.isInert(type) || Digits.isLong(value)) {
      return Plain.isList(type) && isShort((List<?>) value) ? INERT : OBJECT;
    }
    if (value instanceof Number number) {
      return Numbers.isBox(type) ? ofBox(number.doubleValue()) : DECIMAL;
    }
    return value instanceof Enum<?> || value instanceof UUID ? NAME : INERT;
  }

  private static boolean isShort(List<?> list) {
    boolean inert = list.size() < Membership.FREE;
    for (int i = 0; inert && i < list.size(); i++) {
      inert = Traits.isInert(Operation.classOf(list.get(i)));
    }
    return inert;
  }

  /** The same for values that are {@code ==}, and seldom for others. */
  static long code(@Nullable Object value) {
    if (value instanceof String text) {
      return text.hashCode();
    }
    if (value instanceof Number number) {
      return Double.doubleToRawLongBits(real(number));
    }
    return value instanceof Enum<?> constant ? constant.name().hashCode() : Objects.hashCode(value);
  }

  /** Rounded, so the order of two numbers may become a tie, but is never reversed. */
  static double real(@Nullable Object number) {
    // Adding zero drops the sign of a negative zero.
    return number instanceof Integer whole
        ? whole
        : ((Number) Objects.requireNonNull(number)).doubleValue() + 0.0;
  }
}
