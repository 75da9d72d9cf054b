package dev.threadx.compiler.regex;

import java.util.Arrays;
import java.util.stream.IntStream;

/** An immutable set of code points. A lone surrogate counts as one. */
final class CodePointSet {
  static final int LIMIT = Character.MAX_CODE_POINT + 1;
  static final CodePointSet NONE = new CodePointSet();
  static final CodePointSet ALL = new CodePointSet(0, LIMIT);
  static final CodePointSet NEWLINE = of('\n');
  static final CodePointSet WORD = ranges("09AZ__az");

  private static final int LONG_S = 0x17F;
  private static final int KELVIN_SIGN = 0x212A;

  /** In rising order: where a range starts, where it has ended, where the next starts. */
  private final int[] bounds;

  private CodePointSet(int... bounds) {
    this.bounds = bounds;
  }

  static CodePointSet of(int codePoint) {
    return range(codePoint, codePoint);
  }

  static CodePointSet range(int first, int last) {
    return new CodePointSet(first, last + 1);
  }

  /** From the first and the last character of each range. */
  static CodePointSet ranges(String pairs) {
    CodePointSet set = NONE;
    for (int i = 0; i < pairs.length(); i += 2) {
      set = set.union(range(pairs.charAt(i), pairs.charAt(i + 1)));
    }
    return set;
  }

  boolean contains(int codePoint) {
    int found = Arrays.binarySearch(bounds, codePoint);
    return (found >= 0 ? found + 1 : ~found) % 2 == 1;
  }

  int size() {
    int size = 0;
    for (int i = 0; i < bounds.length; i += 2) {
      size += bounds[i + 1] - bounds[i];
    }
    return size;
  }

  int first() {
    return bounds[0];
  }

  int last() {
    return bounds[bounds.length - 1] - 1;
  }

  /** The points at which membership changes, which may include {@link #LIMIT}. */
  IntStream bounds() {
    return Arrays.stream(bounds);
  }

  CodePointSet union(CodePointSet other) {
    int[] merged = new int[bounds.length + other.bounds.length];
    int count = 0;
    for (int i = 0, j = 0; i < bounds.length || j < other.bounds.length; ) {
      int mine = i < bounds.length ? bounds[i] : Integer.MAX_VALUE;
      int theirs = j < other.bounds.length ? other.bounds[j] : Integer.MAX_VALUE;
      i += mine <= theirs ? 1 : 0;
      j += theirs <= mine ? 1 : 0;
      if (((i | j) & 1) != (count & 1)) {
        merged[count++] = Math.min(mine, theirs);
      }
    }
    return new CodePointSet(Arrays.copyOf(merged, count));
  }

  CodePointSet complement() {
    int[] padded = new int[bounds.length + 2];
    System.arraycopy(bounds, 0, padded, 1, bounds.length);
    padded[padded.length - 1] = LIMIT;
    int from = contains(0) ? 2 : 0;
    int to = padded.length - (contains(LIMIT - 1) ? 2 : 0);
    return new CodePointSet(Arrays.copyOfRange(padded, from, to));
  }

  /** With the other cases of its letters. Only ASCII, as RE2/J has its own tables for the rest. */
  CodePointSet ignoringCase() {
    Unsupported.unless(last() < 128);
    CodePointSet set = this;
    for (int upper = 'A'; upper <= 'Z'; upper++) {
      int lower = Character.toLowerCase(upper);
      if (contains(upper) || contains(lower)) {
        set = set.union(new CodePointSet(upper, upper + 1, lower, lower + 1));
      }
    }
    set = set.contains('s') ? set.union(of(LONG_S)) : set;
    return set.contains('k') ? set.union(of(KELVIN_SIGN)) : set;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof CodePointSet set && Arrays.equals(bounds, set.bounds);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bounds);
  }
}
