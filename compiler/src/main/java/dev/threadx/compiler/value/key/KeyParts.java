package dev.threadx.compiler.value.key;

import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.number.AnyWhole;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.sequence.Pair;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds a compound key by its parts, with nothing allocated. The parts are mixed into a code, and
 * then checked one by one against the key that has it. Wherever that cannot tell, the answer is
 * {@link #UNKNOWN}, and the caller asks the table with the whole key.
 */
@SuppressWarnings("unused") // The overloads on Object give up, whatever they are given.
public final class KeyParts {
  public static final int UNKNOWN = -1;

  /** The code of no parts. */
  public static final long START = 1;

  private KeyParts() {}

  public static long mix(long code, @Nullable Object part) {
    return part == null
        ? next(code, Marker.ABSENT.hashCode())
        : part instanceof Marker
            ? next(code, part.hashCode())
            : isSimple(part) ? next(code, Key.of(part).hashCode()) : UNKNOWN;
  }

  @AnyWhole
  public static long mix(long code, long part) {
    return next(code, Long.hashCode(part));
  }

  public static long mix(long code, boolean part) {
    return next(code, Boolean.hashCode(part));
  }

  public static long mix(long code, String part) {
    return part.length() > Budget.SHORT ? UNKNOWN : next(code, part.hashCode());
  }

  public static long mix(long code, Enum<?> part) {
    return part instanceof Marker ? next(code, part.hashCode()) : mix(code, part.name());
  }

  public static long mix(long code, LocalDate part) {
    return next(code, part.hashCode());
  }

  /** The number of the key that the parts may be, or 0 if they are none. */
  public static int candidate(KeyTable table, long code, int parts) {
    int id = code < 0 ? UNKNOWN : table.candidate(code);
    return id > 0 && table.parts(id).length != parts ? UNKNOWN : id;
  }

  // Each gives the candidate again, unless its part at that index is another.

  public static int check(KeyTable table, int id, int index, @Nullable Object part) {
    return id <= 0 || Key.of(part).equals(table.parts(id)[index]) ? id : UNKNOWN;
  }

  @AnyWhole
  public static int check(KeyTable table, int id, int index, long part) {
    return id <= 0 || (table.parts(id)[index] instanceof Long own && own == part) ? id : UNKNOWN;
  }

  public static int check(KeyTable table, int id, int index, boolean part) {
    return id <= 0 || (table.parts(id)[index] instanceof Boolean own && own == part) ? id : UNKNOWN;
  }

  public static int check(KeyTable table, int id, int index, String part) {
    return id <= 0 || part.equals(table.parts(id)[index]) ? id : UNKNOWN;
  }

  public static int check(KeyTable table, int id, int index, Enum<?> part) {
    if (part instanceof Marker) {
      return id <= 0 || table.parts(id)[index] == part ? id : UNKNOWN;
    }
    return check(table, id, index, part.name());
  }

  public static int check(KeyTable table, int id, int index, LocalDate part) {
    return id <= 0 || part.equals(table.parts(id)[index]) ? id : UNKNOWN;
  }

  // For where the parts cannot tell. The class of the key is of no use here.

  public static int findWhole(KeyTable table, Object key) {
    return table.find(key);
  }

  public static int internWhole(KeyTable table, Object key) {
    return table.intern(key);
  }

  /** All of the above, for a key that is a list already. */
  static int find(KeyTable table, List<?> parts) {
    int size = parts.getClass() == ArrayList.class ? parts.size() : Integer.MAX_VALUE;
    long code = size > Key.MOST_PARTS ? UNKNOWN : START;
    for (int i = 0; i < size && code >= 0; i++) {
      code = parts.get(i) instanceof String text ? mix(code, text) : mix(code, parts.get(i));
    }
    int id = candidate(table, code, size);
    for (int i = 0; i < size && id > 0; i++) {
      id = check(table, id, i, parts.get(i));
    }
    return id;
  }

  static long codeOf(Object[] forms) {
    long code = START;
    for (Object form : forms) {
      code = next(code, form.hashCode());
    }
    return code;
  }

  /** Whether the key is a list or a map of our own making, and holds only scalars. */
  static boolean arePlain(@Nullable Object key, Object[] forms) {
    for (Object form : forms) {
      if (form instanceof Key) {
        return false;
      }
    }
    return key instanceof Pair
        || (key != null
            && (key.getClass() == ArrayList.class || key.getClass() == LinkedHashMap.class));
  }

  private static boolean isSimple(Object part) {
    return (part instanceof Double || part instanceof Character || Plain.isScalar(part.getClass()))
        && !Digits.isLong(part)
        && !Numbers.isNaN(part);
  }

  /** Never negative, unless the code was. */
  private static long next(long code, int hash) {
    return (((code + hash) * 0x9E3779B97F4A7C15L) >>> 1) | (code >> 63);
  }
}
