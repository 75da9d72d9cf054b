package dev.threadx.compiler.regex;

import java.nio.CharBuffer;

/** The states that an NFA reaches without reading, in order of preference. It is reused. */
final class Closure {
  private final Nfa nfa;
  private final int[] stack;
  private final int[] visitedIn;
  private final int[] reads;
  private int round;
  private int size;
  private boolean accepts;

  Closure(Nfa nfa) {
    this.nfa = nfa;
    stack = new int[nfa.size() + 1];
    visitedIn = new int[nfa.size()];
    reads = new int[nfa.size()];
  }

  /**
   * Starts anew from some states, between what was read last and what will be read next.
   *
   * @param cut whether to drop all that is less preferred than a match
   * @return the number of steps that it took
   */
  int compute(CharBuffer kernel, Context last, Context next, boolean cut) {
    Context before = nfa.isReversed() ? next : last;
    Context after = nfa.isReversed() ? last : next;
    round++;
    size = 0;
    accepts = false;
    int steps = 0;
    for (int i = 0; i < kernel.length(); i++) {
      stack[0] = kernel.charAt(i);
      for (int top = 1; top > 0 && !(cut && accepts); steps++) {
        int index = stack[--top];
        if (visitedIn[index] == round) {
          continue;
        }
        visitedIn[index] = round;
        Nfa.State state = nfa.state(index);
        if (state instanceof Nfa.Read) {
          reads[size++] = index;
        } else if (state instanceof Nfa.Split split) {
          stack[top++] = split.other();
          stack[top++] = split.preferred();
        } else if (state instanceof Nfa.Save save) {
          stack[top++] = save.next();
        } else if (state instanceof Nfa.Check check && check.assertion().holds(before, after)) {
          stack[top++] = check.next();
        } else if (state instanceof Nfa.Accept) {
          accepts = true;
        }
      }
    }
    return steps;
  }

  /** Whether a match can start nowhere but at the start of the text. */
  static boolean isAnchored(Nfa nfa) {
    Closure closure = new Closure(nfa);
    CharBuffer start = CharBuffer.wrap(new char[] {(char) nfa.start()});
    for (Context last : new Context[] {Context.NEWLINE, Context.WORD, Context.OTHER}) {
      for (Context next : Context.values()) {
        closure.compute(start, last, next, false);
        if (closure.accepts || closure.size > 0) {
          return false;
        }
      }
    }
    return true;
  }

  boolean accepts() {
    return accepts;
  }

  /** The number of states that read. */
  int size() {
    return size;
  }

  int read(int rank) {
    return reads[rank];
  }
}
