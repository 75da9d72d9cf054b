package dev.threadx.compiler.regex;

import dev.threadx.compiler.regex.Node.Assertion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Gives one column of the tables to each class of code points that a pattern treats alike. */
final class Alphabet {
  /** The column for the edge of the text. */
  static final int EDGE = 0;

  private static final int MOST_SETS = 128;
  private static final int MOST_INTERVALS = 512;

  private final char[] latin1 = new char[256];
  private final int[] intervalStarts;
  private final char[] intervalColumns;
  private final int[] examples;
  private final Context[] contexts;

  Alphabet(Nfa nfa) {
    Set<CodePointSet> sets = new LinkedHashSet<>();
    boolean seesLines = false;
    boolean seesWords = false;
    for (int i = 0; i < nfa.size(); i++) {
      if (nfa.state(i) instanceof Nfa.Read read) {
        sets.add(read.set());
      } else if (nfa.state(i) instanceof Nfa.Check check) {
        Assertion is = check.assertion();
        seesLines |= is == Assertion.LINE_START || is == Assertion.LINE_END;
        seesWords |= is == Assertion.WORD_BOUNDARY || is == Assertion.NO_WORD_BOUNDARY;
      }
    }
    sets.add(seesLines ? CodePointSet.NEWLINE : CodePointSet.ALL);
    sets.add(seesWords ? CodePointSet.WORD : CodePointSet.ALL);
    Unsupported.unless(sets.size() <= MOST_SETS);
    intervalStarts =
        IntStream.concat(IntStream.of(0), sets.stream().flatMapToInt(CodePointSet::bounds))
            .filter(bound -> bound < CodePointSet.LIMIT)
            .sorted()
            .distinct()
            .toArray();
    Unsupported.unless(intervalStarts.length <= MOST_INTERVALS);
    intervalColumns = new char[intervalStarts.length];
    examples = partition(List.copyOf(sets));
    for (int c = 0; c < latin1.length; c++) {
      latin1[c] = search(c);
    }
    contexts = new Context[examples.length];
    contexts[EDGE] = Context.EDGE;
    for (int column = 1; column < contexts.length; column++) {
      // A difference that no assertion sees would only multiply the states.
      Context context = Context.of(examples[column]);
      contexts[column] =
          (context == Context.WORD ? seesWords : seesLines) ? context : Context.OTHER;
    }
  }

  /** Fills in the column of each interval, and returns a code point of each column. */
  private int[] partition(List<CodePointSet> sets) {
    Map<BitSet, Integer> columns = new HashMap<>();
    List<Integer> firsts = new ArrayList<>(List.of(-1));
    for (int i = 0; i < intervalStarts.length; i++) {
      BitSet holders = new BitSet();
      for (int set = 0; set < sets.size(); set++) {
        holders.set(set, sets.get(set).contains(intervalStarts[i]));
      }
      int column = columns.computeIfAbsent(holders, unused -> firsts.size());
      if (column == firsts.size()) {
        firsts.add(intervalStarts[i]);
      }
      intervalColumns[i] = (char) column;
    }
    return firsts.stream().mapToInt(Integer::intValue).toArray();
  }

  int columns() {
    return examples.length;
  }

  int size() {
    return latin1.length + 3 * intervalStarts.length;
  }

  int column(int codePoint) {
    return codePoint < 256 ? latin1[codePoint] : search(codePoint);
  }

  /** Serves as a context only, since it may be that of half a pair. */
  int columnAt(String text, int index) {
    return index < 0 || index >= text.length() ? EDGE : column(text.charAt(index));
  }

  Context context(int column) {
    return contexts[column];
  }

  /** For each column, whether a set of the pattern holds its code points. */
  boolean[] columnsOf(CodePointSet set) {
    boolean[] held = new boolean[examples.length];
    for (int column = 1; column < held.length; column++) {
      held[column] = set.contains(examples[column]);
    }
    return held;
  }

  private char search(int codePoint) {
    int found = Arrays.binarySearch(intervalStarts, codePoint);
    return intervalColumns[found >= 0 ? found : ~found - 1];
  }
}
