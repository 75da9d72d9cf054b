package dev.threadx.compiler.regex;

import dev.threadx.compiler.regex.SubsetConstruction.Goal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A pattern of RE2 as deterministic automata. It gives the answers of RE2/J, in linear time and
 * without allocating. It is immutable.
 */
public final class Automaton {
  /** String.indexOf may compare the whole literal at each position. */
  private static final int LONGEST_LITERAL = 16;

  private static final int CELLS_PER_NFA_STATE = 16;

  private final Nfa nfa;
  private final @Nullable String literal;
  private final Alphabet alphabet;
  private final Width width;
  private final Dfa whole;
  private final Dfa forward;

  /** Null where the start of a match follows from an anchor or from a fixed width. */
  private final @Nullable Dfa reverse;

  private Automaton(Node tree) {
    nfa = new Nfa(tree, false);
    boolean anchored = Closure.isAnchored(nfa);
    alphabet = new Alphabet(nfa);
    width = Width.of(tree);
    literal = width.max() <= LONGEST_LITERAL ? nfa.literal() : null;
    forward = SubsetConstruction.build(nfa, alphabet, anchored ? Goal.FIRST : Goal.LEFTMOST_FIRST);
    whole = SubsetConstruction.build(nfa, alphabet, Goal.ALL);
    reverse =
        anchored || width.isFixed()
            ? null
            : SubsetConstruction.build(new Nfa(tree, true), alphabet, Goal.ALL);
  }

  /**
   * Compiles a pattern that RE2/J accepts, in bounded time and memory.
   *
   * @return null if its syntax is not supported here, or if it needs too many states
   */
  public static @Nullable Automaton of(String pattern) {
    try {
      return new Automaton(PatternParser.parse(pattern));
    } catch (Unsupported e) {
      return null;
    }
  }

  /** Roughly the number of two-byte cells that it holds. */
  public int size() {
    return CELLS_PER_NFA_STATE * nfa.size()
        + alphabet.size()
        + whole.size()
        + forward.size()
        + (reverse == null ? 0 : reverse.size());
  }

  /** Whether the whole text matches. */
  public boolean matches(String text) {
    return whole.acceptsWhole(text);
  }

  /**
   * The leftmost-first match that starts at or after {@code from}. Assertions see the whole text.
   *
   * @param from not negative; past the end of the text nothing is found
   * @return {@code (long) start << 32 | end}, or -1
   */
  public long find(String text, int from) {
    if (from > text.length()) {
      return -1;
    }
    if (literal != null) {
      int start = text.indexOf(literal, from);
      return start < 0 ? -1 : span(start, start + literal.length());
    }
    int end = forward.lastEnd(text, from);
    if (end < 0) {
      return -1;
    }
    int start;
    if (reverse != null) {
      start = reverse.firstStart(text, from, end);
    } else {
      start = width.isFixed() ? end - width.min() : 0;
    }
    return span(start, end);
  }

  /**
   * Finds the groups of a match that {@link #find} gave. Unlike the other methods, it allocates.
   *
   * @param spans gets the start of group {@code g} at {@code 2 * g} and its end after that, or -1
   *     for a group that took no part; groups that do not fit are left out
   * @return false if it cannot tell, and then {@code spans} means nothing
   */
  public boolean groups(String text, int start, int end, int[] spans) {
    Arrays.fill(spans, -1);
    return Backtracker.fill(nfa, text, start, end, spans);
  }

  private static long span(int start, int end) {
    return ((long) start << 32) | end;
  }
}
