package dev.threadx.compiler.rules;

import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import dev.threadx.tree.Prefix;
import dev.threadx.tree.Selector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Recognises the tests of one path against constants. Each method gives null for anything else. */
final class Atoms {
  private Atoms() {}

  static Atom.@Nullable Shape of(Node node, Place place) {
    if (node instanceof Node.Marked marked) {
      return of(marked.body(), place.inside(marked));
    }
    if (node instanceof Node.Unary not && not.operator() == Prefix.NOT) {
      Atom.Shape inner = of(not.operand(), place);
      return inner == null
          ? null
          : inner.kinds() == Kinds.TRUTH && !inner.negated()
              ? Atom.Shape.among(
                  inner.slot(), Kinds.TRUTH, List.of(inner.constants().contains(false)))
              : inner.negate();
    }
    Slot flag = place.slot(node);
    if (flag != null) {
      return Atom.Shape.among(flag, Kinds.TRUTH, List.of(true));
    }
    if (node instanceof Node.Path path) {
      return prefix(path, place);
    }
    if (!(node instanceof Node.Infix chain)) {
      return null;
    }
    Operator operator = chain.links().get(0).operator();
    Node other = chain.links().get(0).operand();
    return switch (operator) {
      case OR -> either(chain, place);
      case IN -> among(place.slot(chain.first()), other);
      case EQ, NE, LT, LE, GT, GE ->
          Place.constant(chain.first()) instanceof Node.Const left
              ? compared(place.slot(other), operator, left.value(), true)
              : Place.constant(other) instanceof Node.Const right
                  ? compared(place.slot(chain.first()), operator, right.value(), false)
                  : null;
      default -> null;
    };
  }

  /** The one range that a lower and an upper end make, in either order. */
  static Atom.@Nullable Shape joined(Atom.Shape a, Atom.Shape b) {
    if (a.form() != Atom.Form.RANGE
        || b.form() != Atom.Form.RANGE
        || a.negated()
        || b.negated()
        || !a.slot().equals(b.slot())) {
      return null;
    }
    Atom.Shape low = a.constants().get(0) != null ? a : b;
    Atom.Shape high = a.constants().get(0) != null ? b : a;
    return low.constants().get(1) != null || high.constants().get(0) != null
        ? null
        : new Atom.Shape(
            a.slot(),
            Kinds.NUMBER,
            Atom.Form.RANGE,
            Arrays.asList(low.constants().get(0), high.constants().get(1)),
            low.strictBelow(),
            high.strictAbove(),
            false);
  }

  private static Atom.@Nullable Shape compared(
      @Nullable Slot slot, Operator operator, @Nullable Object constant, boolean mirrored) {
    if (slot == null) {
      return null;
    }
    if (operator == Operator.EQ || operator == Operator.NE) {
      Atom.Shape equal =
          Atom.Shape.among(
              slot,
              constant == null ? Kinds.ANY : Kinds.CODED,
              Collections.singletonList(constant));
      return operator == Operator.EQ ? equal : equal.negate();
    }
    boolean above = (operator == Operator.GT || operator == Operator.GE) != mirrored;
    boolean strict = operator == Operator.GT || operator == Operator.LT;
    return constant instanceof Number
        ? new Atom.Shape(
            slot,
            Kinds.NUMBER,
            Atom.Form.RANGE,
            above ? Arrays.asList(constant, null) : Arrays.asList(null, constant),
            above && strict,
            !above && strict,
            false)
        : null;
  }

  private static Atom.@Nullable Shape among(@Nullable Slot slot, Node container) {
    List<@Nullable Object> options = new ArrayList<>();
    if (container instanceof Node.ListOf list) {
      list.elements()
          .forEach(
              element -> options.add(element instanceof Node.Const own ? own.value() : element));
    } else if (container instanceof Node.Const own
        && own.value() instanceof Collection<?> all
        && Plain.isFrozen(all.getClass())) {
      options.addAll(all);
    } else {
      return null;
    }
    return slot != null && options.stream().allMatch(Place::isCoded)
        ? Atom.Shape.among(slot, Kinds.CODED, options)
        : null;
  }

  private static Atom.@Nullable Shape either(Node.Infix chain, Place place) {
    List<@Nullable Object> options = new ArrayList<>();
    Slot slot = null;
    for (Node part : chain.children()) {
      Atom.Shape one = of(part, place);
      if (one == null
          || one.form() != Atom.Form.AMONG
          || one.negated()
          || one.kinds() == Kinds.TRUTH
          || (slot != null && !slot.equals(one.slot()))) {
        return null;
      }
      slot = one.slot();
      options.addAll(one.constants());
    }
    return Atom.Shape.among(Objects.requireNonNull(slot), Kinds.CODED, options);
  }

  private static Atom.@Nullable Shape prefix(Node.Path path, Place place) {
    Selector last = path.selectors().get(path.selectors().size() - 1);
    if (!last.name().equals("startsWith")
        || last.args().size() != 1
        || !(Place.constant(last.args().get(0)) instanceof Node.Const start
            && start.value() instanceof String text)) {
      return null;
    }
    Slot slot = place.slot(Formulas.withoutLast(path));
    return slot == null
        ? null
        : new Atom.Shape(slot, Kinds.TEXT, Atom.Form.PREFIX, List.of(text), false, false, false);
  }
}
