package dev.threadx.compiler.regex;

import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes the table of a {@link Dfa}, within fixed limits of time and memory. */
final class SubsetConstruction {
  private static final int MOST_STATES = 1200;
  private static final int MOST_CELLS = 1 << 15;

  /** In units of about a nanosecond. */
  private static final int MOST_WORK = 1_500_000;

  enum Goal {
    /** Every match from where the scan starts. */
    ALL,
    /** The preferred match from where the scan starts. */
    FIRST,
    /** The preferred match of those that start leftmost. */
    LEFTMOST_FIRST
  }

  /**
   * A state of the DFA. Assertions look ahead, so its closure waits for the next code point.
   *
   * @param kernel the states of the NFA just after a code point was read
   * @param last the context of that code point
   * @param accepted whether a match ended before that code point
   * @param searching whether a match may still start here or later
   */
  private record Subset(CharBuffer kernel, Context last, boolean accepted, boolean searching) {}

  private final Nfa nfa;
  private final Alphabet alphabet;
  private final Goal goal;
  private final Closure closure;
  private final boolean[][] columnsRead;
  private final char[] successors;
  private final char[] kernel;
  private final boolean[] inKernel;
  private final Map<Subset, Integer> rows = new HashMap<>();
  private final List<Subset> subsets = new ArrayList<>();
  private char[] table;
  private int cells;
  private int work;

  private SubsetConstruction(Nfa nfa, Alphabet alphabet, Goal goal) {
    this.nfa = nfa;
    this.alphabet = alphabet;
    this.goal = goal;
    closure = new Closure(nfa);
    columnsRead = new boolean[nfa.size()][];
    successors = new char[nfa.size()];
    kernel = new char[nfa.size() + 1];
    inKernel = new boolean[nfa.size()];
    Map<CodePointSet, boolean[]> shared = new HashMap<>();
    for (int i = 0; i < nfa.size(); i++) {
      if (nfa.state(i) instanceof Nfa.Read read) {
        columnsRead[i] = shared.computeIfAbsent(read.set(), alphabet::columnsOf);
        successors[i] = (char) read.next();
      }
    }
    // The first row is that of the dead state.
    cells = alphabet.columns();
    table = new char[cells];
  }

  static Dfa build(Nfa nfa, Alphabet alphabet, Goal goal) {
    return new SubsetConstruction(nfa, alphabet, goal).build();
  }

  private Dfa build() {
    char[] starts = new char[alphabet.columns()];
    kernel[0] = (char) nfa.start();
    for (int column = 0; column < starts.length; column++) {
      starts[column] = row(1, alphabet.context(column), false, goal == Goal.LEFTMOST_FIRST);
    }
    for (int i = 0; i < subsets.size(); i++) {
      Subset subset = subsets.get(i);
      int row = rows.getOrDefault(subset, Dfa.DEAD);
      for (Context next : Context.values()) {
        fill(row, subset, next);
      }
    }
    return new Dfa(alphabet, Arrays.copyOf(table, cells), starts);
  }

  /** Fills the columns that have one context, and so share a closure. */
  private void fill(int row, Subset subset, Context next) {
    boolean closed = false;
    for (int column = 0; column < alphabet.columns(); column++) {
      if (alphabet.context(column) != next) {
        continue;
      }
      if (!closed) {
        spend(4 * closure.compute(subset.kernel, subset.last, next, goal != Goal.ALL));
        closed = true;
      }
      int size = step(column);
      boolean searching = subset.searching && !closure.accepts() && column != Alphabet.EDGE;
      if (searching) {
        kernel[size++] = (char) nfa.start();
      }
      char target = row(size, size == 0 ? Context.OTHER : next, closure.accepts(), searching);
      table[row + column] = target;
    }
  }

  /** Writes the kernel that follows the closure on a column, and returns its size. */
  private int step(int column) {
    int size = 0;
    for (int rank = 0; rank < closure.size(); rank++) {
      int read = closure.read(rank);
      if (columnsRead[read][column] && !inKernel[successors[read]]) {
        inKernel[successors[read]] = true;
        kernel[size++] = successors[read];
      }
    }
    for (int i = 0; i < size; i++) {
      inKernel[kernel[i]] = false;
    }
    if (goal == Goal.ALL) {
      Arrays.sort(kernel, 0, size);
    }
    spend(4 + closure.size());
    return size;
  }

  /** Where the row for the current kernel starts. A new row is filled later. */
  private char row(int size, Context last, boolean accepted, boolean searching) {
    if (size == 0 && !accepted) {
      return Dfa.DEAD;
    }
    spend(40 + 4 * size);
    Integer known =
        rows.get(new Subset(CharBuffer.wrap(kernel, 0, size), last, accepted, searching));
    if (known != null) {
      return (char) known.intValue();
    }
    int row = Dfa.hasAccepted(cells) == accepted ? cells : cells + 1;
    cells = row + alphabet.columns();
    Unsupported.unless(cells <= MOST_CELLS && subsets.size() < MOST_STATES);
    if (cells > table.length) {
      table = Arrays.copyOf(table, Math.min(2 * cells, MOST_CELLS));
    }
    spend(8 * size);
    Subset subset =
        new Subset(CharBuffer.wrap(Arrays.copyOf(kernel, size)), last, accepted, searching);
    rows.put(subset, row);
    subsets.add(subset);
    return (char) row;
  }

  private void spend(int units) {
    work += units;
    Unsupported.unless(work <= MOST_WORK);
  }
}
