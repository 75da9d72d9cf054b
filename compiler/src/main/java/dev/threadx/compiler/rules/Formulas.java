package dev.threadx.compiler.rules;

import dev.threadx.compiler.check.Receivers;
import dev.threadx.compiler.library.Library;
import dev.threadx.compiler.library.contract.Entry;
import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Traits;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import dev.threadx.tree.Prefix;
import dev.threadx.tree.Selector;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Recognises the other tests that have no effect, and finds when they cannot fail. */
final class Formulas {
  private static final int MOST_PATHS = 16;

  /** A whole number of more bits might overflow. */
  private static final int MOST_BITS = 62;

  private final Set<Test.Need> needs = new LinkedHashSet<>();
  private final Set<Test.Need> safeWith = new LinkedHashSet<>();
  private boolean safe = true;

  /** A number, and a bound on its bits while its paths are {@link Kinds#SMALL}. */
  private record Sized(Node tree, int bits) {}

  private Formulas() {}

  /** Logic over atoms and arithmetic, which costs no budget; or null. */
  static Formula.@Nullable Shape cheap(Node node, Place place) {
    Formulas found = new Formulas();
    Node tree = found.logic(node, place);
    return tree == null || found.needs.isEmpty() || found.needs.size() > MOST_PATHS
        ? null
        : new Formula.Shape(
            tree, true, List.copyOf(found.needs), found.safe ? List.copyOf(found.safeWith) : null);
  }

  /** Operators and pure functions over paths; or null. */
  static Formula.@Nullable Shape pure(Node node, Place place) {
    Formulas found = new Formulas();
    found.needs.add(new Test.Need(place.input(), Kinds.ANY));
    return found.isPure(node, place)
        ? new Formula.Shape(
            place.alone(node),
            false,
            found.needs.stream().skip(place.input().parent == null ? 1 : 0).toList(),
            null)
        : null;
  }

  /** Whether a method of this name only reads a string or a list, and is no declared property. */
  static boolean isOfScalars(String method, Receivers.@Nullable Receiver declared) {
    return (declared == null || Reach.isJdk(declared.type()))
        && (Policy.onlyReads(String.class, method) || method.equals("size"));
  }

  static Node withoutLast(Node.Path path) {
    int kept = path.selectors().size() - 1;
    return kept == 0 ? path.root() : new Node.Path(path.root(), path.selectors().subList(0, kept));
  }

  private @Nullable Node logic(Node node, Place place) {
    if (node instanceof Node.Marked marked) {
      return logic(marked.body(), place.inside(marked));
    }
    Atom.Shape atom = Atoms.of(node, place);
    if (atom != null) {
      need(atom.slot(), atom.kinds(), atom.kinds());
      return new Atom(atom).cheaply();
    }
    if (node instanceof Node.Unary not && not.operator() == Prefix.NOT) {
      Node inner = logic(not.operand(), place);
      return inner == null ? null : new Node.Unary(Prefix.NOT, inner);
    }
    if (!(node instanceof Node.Infix chain)) {
      return null;
    }
    Operator operator = chain.links().get(0).operator();
    if (operator == Operator.AND || operator == Operator.OR) {
      List<@Nullable Node> parts =
          chain.children().stream().<@Nullable Node>map(part -> logic(part, place)).toList();
      Iterator<@Nullable Node> each = parts.iterator();
      return parts.contains(null) ? null : chain.map(unused -> Objects.requireNonNull(each.next()));
    }
    // Two paths by themselves may as well be strings or dates.
    if (operator.precedence() != Operator.EQ.precedence()
        || operator == Operator.IN
        || chain.children().stream().allMatch(side -> place.slot(side) != null)) {
      return null;
    }
    Sized left = number(chain.first(), place);
    Sized right = number(chain.links().get(0).operand(), place);
    return left == null || right == null ? null : new Node.Infix(left.tree, operator, right.tree);
  }

  private @Nullable Sized number(Node node, Place place) {
    Slot slot = place.slot(node);
    if (slot != null) {
      need(slot, Kinds.BOX, Kinds.SMALL);
      return new Sized(slot.variable(), Kinds.BITS_OF_SMALL + 1);
    }
    if (node instanceof Node.Const constant && (Kinds.of(constant.value()) & Kinds.BOX) != 0) {
      return new Sized(node, Math.max(0, Math.getExponent(Kinds.real(constant.value())) + 1));
    }
    if (node instanceof Node.Unary minus && minus.operator() == Prefix.NEG) {
      Sized inner = number(minus.operand(), place);
      return inner == null ? null : sized(new Node.Unary(Prefix.NEG, inner.tree), inner.bits);
    }
    if (!(node instanceof Node.Infix chain)) {
      return null;
    }
    Sized soFar = number(chain.first(), place);
    for (Node.Link link : chain.links()) {
      Sized next = soFar == null ? null : number(link.operand(), place);
      soFar = soFar == null || next == null ? null : apply(soFar, link.operator(), next);
    }
    return soFar;
  }

  private @Nullable Sized apply(Sized left, Operator operator, Sized right) {
    Node tree = new Node.Infix(left.tree, operator, right.tree);
    return switch (operator) {
      case ADD, SUB -> sized(tree, Math.max(left.bits, right.bits) + 1);
      case MUL -> sized(tree, left.bits + right.bits);
      case DIV, FLOOR_DIV, MOD -> {
        safe &= right.tree instanceof Node.Const divisor && Kinds.real(divisor.value()) != 0;
        yield sized(tree, operator == Operator.MOD ? right.bits : left.bits);
      }
      default -> null;
    };
  }

  private Sized sized(Node tree, int bits) {
    safe &= bits <= MOST_BITS;
    return new Sized(tree, Math.min(bits, Long.SIZE));
  }

  private void need(Slot slot, int kinds, int safeKinds) {
    needs.add(new Test.Need(slot, kinds));
    safeWith.add(new Test.Need(slot, safeKinds));
  }

  private boolean isPure(Node node, Place place) {
    Slot slot = place.slot(node);
    if (slot != null) {
      needs.add(new Test.Need(slot, Kinds.QUIET));
      // The input itself is seldom a scalar.
      return slot.parent != null && !slot.equals(place.input());
    }
    if (node instanceof Node.Const constant) {
      Class<?> type = Operation.classOf(constant.value());
      return Traits.isInert(type)
          || (Plain.isFrozen(type)
              && constant.value() instanceof Collection<?> all
              && all.stream().allMatch(one -> Traits.isInert(one.getClass())));
    }
    if (node instanceof Node.Path path) {
      Selector last = path.selectors().get(path.selectors().size() - 1);
      return (last.kind() == Selector.Kind.METHOD
              ? isOfScalars(last.name(), null)
              : last.kind() != Selector.Kind.INVOKE)
          && isPure(withoutLast(path), place)
          && last.args().stream().allMatch(arg -> isPure(arg, place));
    }
    boolean quiet =
        node instanceof Node.Infix
            || node instanceof Node.Unary
            || node instanceof Node.Choice
            || node instanceof Node.ListOf
            || (node instanceof Node.Call call && isPure(call));
    return quiet && node.children().stream().allMatch(part -> isPure(part, place));
  }

  private static boolean isPure(Node.Call call) {
    Entry entry = Library.function(call.name());
    return entry instanceof Entry.NamedOperator
        || (entry instanceof Routine routine
            && routine.accepts(call.args().size())
            && LibraryOp.of(routine, call.args().size(), Policy.TRUSTED).traits().effect()
                == Traits.Effect.BY_OPERANDS);
  }
}
