package dev.threadx.compiler.regex;

import dev.threadx.compiler.regex.Node.Assertion;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Thompson automaton with ordered choices. Every cycle in it reads a code point. */
final class Nfa {
  /** Counts visits to nodes, not states, as a repeated node may be empty. */
  private static final int MOST_VISITS = 2000;

  sealed interface State {}

  record Read(CodePointSet set, int next) implements State {}

  record Split(int preferred, int other) implements State {}

  record Check(Assertion assertion, int next) implements State {}

  /** Notes where group {@code slot / 2} starts, or for an odd slot ends. */
  record Save(int slot, int next) implements State {}

  record Accept() implements State {}

  private final List<State> states = new ArrayList<>();
  private final boolean reversed;
  private final int start;
  private int visits;

  /** A reversed automaton reads a match from its end to its start. */
  Nfa(Node tree, boolean reversed) {
    this.reversed = reversed;
    start = compile(tree, add(new Accept()));
  }

  int start() {
    return start;
  }

  int size() {
    return states.size();
  }

  State state(int index) {
    return states.get(index);
  }

  boolean isReversed() {
    return reversed;
  }

  /** The one text that it accepts wherever that stands, or null if there is no such text. */
  @Nullable String literal() {
    StringBuilder text = new StringBuilder();
    for (State state = state(start); !(state instanceof Accept); ) {
      if (state instanceof Save save) {
        state = state(save.next());
      } else if (state instanceof Read read && read.set().size() == 1) {
        // String.indexOf would find a lone surrogate inside a pair.
        if (Character.getType(read.set().first()) == Character.SURROGATE) {
          return null;
        }
        text.appendCodePoint(read.set().first());
        state = state(read.next());
      } else {
        return null;
      }
    }
    return text.toString();
  }

  /** Adds the states of a node, which lead on to {@code next}, and returns the first. */
  private int compile(Node node, int next) {
    Unsupported.unless(++visits <= MOST_VISITS);
    if (node instanceof Node.Symbol symbol) {
      return add(new Read(symbol.set(), next));
    } else if (node instanceof Assertion assertion) {
      return add(new Check(assertion, next));
    } else if (node instanceof Node.Group group) {
      int slot = 2 * group.number();
      return add(new Save(slot, compile(group.body(), add(new Save(slot + 1, next)))));
    } else if (node instanceof Node.Repeat repeat) {
      return repeat(repeat, next);
    } else if (node instanceof Node.Alternation alternation) {
      List<Node> branches = alternation.branches();
      int first = compile(branches.get(branches.size() - 1), next);
      for (int i = branches.size() - 2; i >= 0; i--) {
        first = add(new Split(compile(branches.get(i), next), first));
      }
      return first;
    }
    List<Node> parts = ((Node.Sequence) node).parts();
    int first = next;
    for (int i = 0; i < parts.size(); i++) {
      first = compile(parts.get(reversed ? i : parts.size() - 1 - i), first);
    }
    return first;
  }

  private int repeat(Node.Repeat repeat, int next) {
    int first = next;
    int copies = repeat.min();
    if (repeat.max() == Node.Repeat.UNBOUNDED) {
      // A placeholder, since the loop and its body each lead to the other.
      int loop = add(new Accept());
      int body = compile(repeat.body(), loop);
      states.set(loop, choice(repeat, body, next));
      first = copies == 0 ? loop : body;
      copies--;
    }
    for (int i = repeat.min(); i < repeat.max(); i++) {
      first = add(choice(repeat, compile(repeat.body(), first), next));
    }
    for (int i = 0; i < copies; i++) {
      first = compile(repeat.body(), first);
    }
    return first;
  }

  private static Split choice(Node.Repeat repeat, int again, int leave) {
    return repeat.greedy() ? new Split(again, leave) : new Split(leave, again);
  }

  private int add(State state) {
    states.add(state);
    return states.size() - 1;
  }
}
