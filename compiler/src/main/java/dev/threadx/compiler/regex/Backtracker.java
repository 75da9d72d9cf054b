package dev.threadx.compiler.regex;

import java.util.Arrays;

/**
 * Finds the groups of one known match. It tries each choice once at each position, so its time is
 * linear in the length of the match.
 */
final class Backtracker {
  private static final int MOST_PAIRS = 1 << 16;

  private final Nfa nfa;
  private final String text;
  private final int start;
  private final int end;
  private final int[] spans;
  private final long[] tried;

  /** Pairs: a state and a position to try, or the complement of a slot and its former value. */
  private int[] stack = new int[32];

  private int top;

  private Backtracker(Nfa nfa, String text, int start, int end, int[] spans) {
    this.nfa = nfa;
    this.text = text;
    this.start = start;
    this.end = end;
    this.spans = spans;
    tried = new long[nfa.size() * (end - start + 1) / Long.SIZE + 1];
  }

  /** False if the match is too long to keep track of. */
  static boolean fill(Nfa nfa, String text, int start, int end, int[] spans) {
    return nfa.size() * (end - start + 1L) <= MOST_PAIRS
        && new Backtracker(nfa, text, start, end, spans).search();
  }

  private boolean search() {
    push(nfa.start(), start);
    while (top > 0) {
      int value = stack[--top];
      int key = stack[--top];
      if (key < 0) {
        spans[~key] = value;
      } else if (follow(key, value)) {
        return true;
      }
    }
    return false;
  }

  /** Takes the preferred way at each choice, until it accepts or fails. */
  private boolean follow(int index, int at) {
    while (true) {
      Nfa.State state = nfa.state(index);
      if (state instanceof Nfa.Read read) {
        int codePoint = at < end ? text.codePointAt(at) : -1;
        at += Character.charCount(codePoint);
        if (at > end || !read.set().contains(codePoint)) {
          return false;
        }
        index = read.next();
      } else if (state instanceof Nfa.Split split && isFirstTry(index, at)) {
        push(split.other(), at);
        index = split.preferred();
      } else if (state instanceof Nfa.Save save) {
        if (save.slot() < spans.length) {
          push(~save.slot(), spans[save.slot()]);
          spans[save.slot()] = at;
        }
        index = save.next();
      } else if (state instanceof Nfa.Check check
          && check.assertion().holds(context(at - 1), context(at))) {
        index = check.next();
      } else {
        return state instanceof Nfa.Accept && at == end;
      }
    }
  }

  private boolean isFirstTry(int index, int at) {
    int pair = (at - start) * nfa.size() + index;
    long before = tried[pair / Long.SIZE];
    tried[pair / Long.SIZE] |= 1L << (pair % Long.SIZE);
    return tried[pair / Long.SIZE] != before;
  }

  private Context context(int index) {
    return index < 0 || index >= text.length() ? Context.EDGE : Context.of(text.charAt(index));
  }

  private void push(int key, int value) {
    if (top == stack.length) {
      stack = Arrays.copyOf(stack, 2 * top);
    }
    stack[top++] = key;
    stack[top++] = value;
  }
}
