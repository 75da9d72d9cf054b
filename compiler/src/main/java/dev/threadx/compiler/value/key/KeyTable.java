package dev.threadx.compiler.value.key;

import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Cost;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.number.AnyWhole;
import dev.threadx.compiler.value.number.Numbers;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Numbers keys from 1, in first-seen order. Keys are the same where they are {@code ==}. What
 * belongs to a key is kept by its number elsewhere, so that it needs no box.
 *
 * <p>The methods on {@code Object} are the meaning, and their overloads faster equals.
 */
public final class KeyTable implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_CHAIN = 16;

  /** In place of a link, for a string that is in {@link #spilled}. */
  private static final int SPILLED = -1;

  /** The forms of keys that their code tells in full, or else their own {@code equals}. */
  private enum Coded {
    WHOLE,
    REAL,
    DATE,
    TRUTH,
    BY_EQUALS
  }

  private final boolean joinsNaNs;
  private final transient Budget budget;
  private transient int size;
  private transient int reported;
  private transient boolean foreign;

  // By a key's number.
  private transient @Nullable Object[] keys = new Object[8];
  private transient @Nullable Object[] forms = new Object[8];
  private transient long[] codes = new long[8];
  private transient int[] links = new int[8];

  private transient int[] heads = new int[16];
  private transient int shift = Long.SIZE - 4;

  /**
   * At first it keeps neighbouring numbers in neighbouring buckets. A long chain makes it random.
   */
  private transient long multiplier = inOrder(heads.length);

  private transient boolean scattered;

  /** Strings can be chosen to collide, which a {@code HashMap} withstands. */
  private transient @Nullable Map<String, Integer> spilled;

  /** The class of the last key that its own {@code equals} tells apart. */
  private transient Class<?> byEquals = Void.class;

  private transient @Nullable Object[] constants = {};
  private transient int[] byOrdinal = {};

  /** A Java map cannot keep NaNs apart, so a table that is to become one has to join them. */
  public KeyTable(boolean joinsNaNs, Budget budget) {
    this.joinsNaNs = joinsNaNs;
    this.budget = budget;
  }

  public int size() {
    return size;
  }

  /** As it was first seen. */
  public @Nullable Object key(int id) {
    return keys[id];
  }

  /**
   * Whether no key has code of its own, or is one that Java's {@code equals} may take for another.
   */
  public boolean hasOnlyPlainKeys() {
    return !foreign;
  }

  /** Whether this is the first time that it is asked about the number. */
  public boolean isNew(int id) {
    if (id <= reported) {
      return false;
    }
    reported = id;
    return true;
  }

  /** The key's number, or 0. */
  public int find(@Nullable Object key) {
    return search(key, false);
  }

  @AnyWhole
  public int find(long key) {
    return coded(key, Coded.WHOLE);
  }

  public int find(LocalDate key) {
    return coded(codeOf(key), Coded.DATE);
  }

  @SuppressWarnings("ReferenceEquality")
  public int find(String key) {
    if (key.length() > Budget.SHORT) {
      return search(key, false);
    }
    long code = key.hashCode();
    for (int id = heads[bucket(code)]; id != 0; id = links[id]) {
      if (forms[id] == key || (codes[id] == code && key.equals(forms[id]))) {
        return id;
      }
    }
    return spilled == null ? 0 : spilled.getOrDefault(key, 0);
  }

  public int find(Enum<?> key) {
    int id = remembered(key);
    return id != 0 ? id : find(key.name());
  }

  public int find(Record key) {
    return byEquals(key, false);
  }

  public int find(Comparable<?> key) {
    return hasTwins(key) ? search(key, false) : byEquals(key, false);
  }

  public int intern(Record key) {
    return byEquals(key, true);
  }

  public int intern(Comparable<?> key) {
    return hasTwins(key) ? search(key, true) : byEquals(key, true);
  }

  /** Whether a value of another class may be the same key, or it has a code of its own. */
  private static boolean hasTwins(Object key) {
    return key instanceof Number
        || key instanceof Boolean
        || key instanceof Instant
        || key instanceof LocalTime;
  }

  public int intern(Instant key) {
    long code = key.hashCode();
    int id = heads[bucket(code)];
    while (id != 0 && codes[id] != code) {
      id = links[id];
    }
    return id != 0 && key.equals(forms[id]) ? id : search(key, true);
  }

  public int intern(boolean key) {
    int id = coded(key ? 1 : 0, Coded.TRUTH);
    return id != 0 ? id : add(key, Coded.TRUTH, key ? 1 : 0);
  }

  public int intern(double key) {
    long whole = (long) key;
    int id =
        key == (double) whole && whole != Long.MAX_VALUE
            ? find(whole)
            : coded(Double.doubleToLongBits(key), Coded.REAL);
    return id != 0 ? id : search(key, true);
  }

  public int intern(char key) {
    int id = heads[bucket(key)];
    return id != 0 && codes[id] == key && forms[id] instanceof String text && text.length() == 1
        ? id
        : search(key, true);
  }

  /** The key's number, which it is given if it has none. */
  public int intern(@Nullable Object key) {
    return search(key, true);
  }

  public int intern(int key) {
    int id = find(key);
    return id != 0 ? id : add(key, Coded.WHOLE, key);
  }

  public int intern(long key) {
    int id = find(key);
    return id != 0 ? id : add(key, Coded.WHOLE, key);
  }

  public int intern(LocalDate key) {
    int id = find(key);
    return id != 0 ? id : add(key, Coded.DATE, codeOf(key));
  }

  public int intern(String key) {
    if (key.length() > Budget.SHORT) {
      return search(key, true);
    }
    int id = find(key);
    return id != 0 ? id : add(key, key, key.hashCode());
  }

  public int intern(Enum<?> key) {
    int id = remembered(key);
    return id != 0 ? id : remember(key, search(key, true));
  }

  /** The first key that has parts and this code, or 0. */
  int candidate(long code) {
    int id = heads[bucket(code)];
    while (id != 0 && (codes[id] != code || !(forms[id] instanceof Object[]))) {
      id = links[id];
    }
    return id;
  }

  /** The forms of a candidate's parts. */
  Object[] parts(int id) {
    return (Object[]) Objects.requireNonNull(forms[id]);
  }

  private int coded(long code, Coded form) {
    int id = heads[bucket(code)];
    while (id != 0 && (codes[id] != code || forms[id] != form)) {
      id = links[id];
    }
    return id;
  }

  private int bucket(long code) {
    return (int) ((code * multiplier) >>> shift);
  }

  @SuppressWarnings("EnumOrdinal")
  private int remembered(Enum<?> key) {
    int ordinal = key.ordinal();
    return ordinal < constants.length && constants[ordinal] == key ? byOrdinal[ordinal] : 0;
  }

  @SuppressWarnings("EnumOrdinal")
  private int remember(Enum<?> key, int id) {
    int ordinal = key.ordinal();
    if (ordinal >= constants.length) {
      constants = Arrays.copyOf(constants, 2 * ordinal + 8);
      byOrdinal = Arrays.copyOf(byOrdinal, constants.length);
    }
    constants[ordinal] = key;
    byOrdinal[ordinal] = id;
    return id;
  }

  /** For a key of a class that the language has no rule of equality for. */
  @SuppressWarnings("EqualsIncompatibleType")
  private int byEquals(Object key, boolean adds) {
    int code = key.hashCode();
    for (int id = heads[bucket(code)]; id != 0; id = links[id]) {
      if (codes[id] == code && forms[id] == Coded.BY_EQUALS) {
        if (key.equals(keys[id])) {
          return id;
        }
        // Keys can be chosen to collide.
        budget.steps(1);
      }
    }
    return adds ? addByEquals(key, code) : 0;
  }

  private int addByEquals(Object key, int code) {
    foreign |= !Plain.isScalar(key.getClass());
    return add(key, Coded.BY_EQUALS, code);
  }

  private int search(@Nullable Object adapted, boolean adds) {
    if (adapted != null && adapted.getClass() == byEquals) {
      return byEquals(adapted, adds);
    }
    Object key = Views.plain(adapted);
    if (key != null && Key.isByEquals(key.getClass())) {
      byEquals = Views.isAdapted(key.getClass()) ? byEquals : key.getClass();
      return byEquals(key, adds);
    }
    int known = key instanceof ArrayList<?> parts ? KeyParts.find(this, parts) : KeyParts.UNKNOWN;
    if (known > 0 || (known == 0 && !adds)) {
      return known;
    }
    return budget.isLimited()
            && (key instanceof String
                || !(key == null || key instanceof Comparable<?>)
                || Digits.isLong(key))
        ? budget.within(() -> searchPlain(key, adds))
        : searchPlain(key, adds);
  }

  private int searchPlain(@Nullable Object key, boolean adds) {
    Object form = joinsNaNs && Numbers.isNaN(key) ? (Object) Double.NaN : Key.formOf(key);
    long code;
    if (form instanceof Long whole) {
      code = whole;
      form = Coded.WHOLE;
    } else if (form instanceof Double real) {
      code = Double.doubleToLongBits(real);
      form = Coded.REAL;
    } else if (form instanceof Boolean truth) {
      code = truth ? 1 : 0;
      form = Coded.TRUTH;
    } else if (form instanceof LocalDate date) {
      code = codeOf(date);
      form = Coded.DATE;
    } else {
      code = form instanceof Object[] parts ? KeyParts.codeOf(parts) : form.hashCode();
    }
    for (int id = heads[bucket(code)]; id != 0; id = links[id]) {
      if (codes[id] == code && isSame(form, forms[id])) {
        return id;
      }
    }
    int id = spilled == null || !(form instanceof String) ? 0 : spilled.getOrDefault(form, 0);
    return id == 0 && adds ? add(key, form, code) : id;
  }

  private boolean isSame(Object form, @Nullable Object other) {
    boolean same =
        form instanceof Object[] parts
            ? other instanceof Object[] others && Arrays.equals(parts, others)
            : form.equals(other);
    if (!same && !(form instanceof String || form instanceof Coded || form instanceof Key)) {
      // Keys can be chosen to collide.
      budget.steps(1);
    }
    return same;
  }

  private int add(@Nullable Object key, Object form, long code) {
    budget.cells(12L + Cost.ofKeeping(key));
    if (size + 1 == keys.length) {
      grow();
    }
    int id = ++size;
    keys[id] = key;
    forms[id] = form;
    codes[id] = code;
    foreign |=
        form instanceof Key
            || key instanceof Date
            || (form instanceof String && key != null && !Plain.isScalar(key.getClass()))
            || (form instanceof Object[] parts && !KeyParts.arePlain(key, parts));
    int bucket = bucket(code);
    if (heads[bucket] != 0 && isCrowded(id, bucket)) {
      return id;
    }
    links[id] = heads[bucket];
    heads[bucket] = id;
    return id;
  }

  /** Finds the new key another place, if its chain is too long. */
  private boolean isCrowded(int fresh, int bucket) {
    int length = 0;
    for (int id = heads[bucket]; id != 0 && length < LONGEST_CHAIN; id = links[id]) {
      length++;
    }
    if (length < LONGEST_CHAIN) {
      return false;
    }
    if (!scattered) {
      scattered = true;
      multiplier = ThreadLocalRandom.current().nextLong() | 1;
      relink();
      return true;
    }
    if (forms[fresh] instanceof String text) {
      spilled = spilled != null ? spilled : new HashMap<>();
      spilled.put(text, fresh);
      links[fresh] = SPILLED;
      return true;
    }
    return false;
  }

  private void grow() {
    int capacity = Math.multiplyExact(keys.length, keys.length < 1 << 15 ? 4 : 2);
    keys = Arrays.copyOf(keys, capacity);
    forms = Arrays.copyOf(forms, capacity);
    codes = Arrays.copyOf(codes, capacity);
    links = Arrays.copyOf(links, capacity);
    // A small table can afford to be sparse, which makes the first key of a chain the right one.
    heads = new int[Math.multiplyExact(capacity, capacity <= 1 << 11 ? 8 : 2)];
    shift = Long.numberOfLeadingZeros(heads.length) + 1;
    multiplier = scattered ? multiplier : inOrder(heads.length);
    relink();
  }

  private void relink() {
    Arrays.fill(heads, 0);
    for (int id = 1; id <= size; id++) {
      if (links[id] != SPILLED) {
        int bucket = bucket(codes[id]);
        links[id] = heads[bucket];
        heads[bucket] = id;
      }
    }
  }

  /** With it, a code's bucket is about its remainder by one less than the number of buckets. */
  private static long inOrder(int buckets) {
    return Long.divideUnsigned(-1L, buckets - 1L) + 1;
  }

  private static long codeOf(LocalDate date) {
    return (long) date.getYear() << 9 | date.getMonthValue() << 5 | date.getDayOfMonth();
  }

  /** A hash may be another in another JVM, so only the keys travel. */
  private Object writeReplace() {
    return new Stored(joinsNaNs, Arrays.copyOfRange(keys, 1, size + 1));
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Stored(boolean joinsNaNs, @Nullable Object[] keys) implements Serializable {
    private Object readResolve() {
      KeyTable table = new KeyTable(joinsNaNs, Budget.NONE);
      for (Object key : keys) {
        table.intern(key);
      }
      return table;
    }
  }
}
