package dev.threadx.compiler.regex;

import java.util.Collections;
import java.util.HashSet;
import java.util.Set;

/**
 * Refuses the alternations that RE2/J may factor wrongly. It takes the {@code A} of one branch and
 * the {@code [Aa]} of another for a common prefix, so {@code Ab|[Aa]} does not match "a". Leaving
 * these to RE2/J keeps an answer the same whichever engine gives it.
 */
final class CaseClash {
  private final Set<Integer> exact = new HashSet<>();

  /** The letters that may stand for all their cases, each by its lowest code point. */
  private final Set<Integer> folded = new HashSet<>();

  private CaseClash() {}

  static void refuse(Node tree) {
    new CaseClash().add(tree);
  }

  private void add(Node node) {
    if (node instanceof Node.Symbol symbol) {
      CodePointSet set = symbol.set();
      if (set.size() == 1) {
        exact.add(set.first());
      } else if (set.size() <= 3 && set.contains(otherCase(set.first()))) {
        folded.add(set.first());
      }
    } else if (node instanceof Node.Group group) {
      add(group.body());
    } else if (node instanceof Node.Repeat repeat) {
      add(repeat.body());
    } else if (node instanceof Node.Sequence sequence) {
      sequence.parts().forEach(this::add);
    } else if (node instanceof Node.Alternation alternation) {
      addBranches(alternation);
    }
  }

  private void addBranches(Node.Alternation alternation) {
    CaseClash all = new CaseClash();
    for (Node branch : alternation.branches()) {
      CaseClash one = new CaseClash();
      one.add(branch);
      Unsupported.unless(
          Collections.disjoint(all.exact, one.folded)
              && Collections.disjoint(all.folded, one.exact));
      all.addAll(one);
    }
    addAll(all);
    // To an enclosing alternation, a|A is the same as [Aa].
    for (int letter : all.exact) {
      if (otherCase(letter) > letter && all.exact.contains(otherCase(letter))) {
        folded.add(letter);
      }
    }
  }

  private void addAll(CaseClash other) {
    exact.addAll(other.exact);
    folded.addAll(other.folded);
  }

  /** Or -1, if it has none. */
  private static int otherCase(int codePoint) {
    int lower = Character.toLowerCase(codePoint);
    int other = lower == codePoint ? Character.toUpperCase(codePoint) : lower;
    return other == codePoint ? -1 : other;
  }
}
