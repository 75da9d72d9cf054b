package dev.threadx.compiler.rules;

import dev.threadx.compiler.check.Receivers;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.tree.Node;
import dev.threadx.tree.Operator;
import dev.threadx.tree.Restriction;
import dev.threadx.tree.Selector;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a part of a rule stands, and so what its paths are.
 *
 * @param input what x is
 * @param texts the parsed texts around it, from the outside in
 */
record Place(
    Catalog catalog,
    Receivers receivers,
    Slot input,
    @Nullable Restriction restriction,
    List<Node.Parsed> texts) {

  static Place of(Catalog catalog, Receivers receivers, @Nullable Restriction restriction) {
    return new Place(
        catalog,
        receivers,
        catalog.slot(new Slot.Link(null, Slot.Way.INPUT, null, false, null, null)),
        restriction,
        List.of());
  }

  Place inside(Node.Marked marked) {
    if (!(marked instanceof Node.Parsed text)) {
      return this;
    }
    List<Node.Parsed> all = new ArrayList<>(texts);
    all.add(text);
    return new Place(
        catalog,
        receivers,
        text.input() == null ? input : link(input, Slot.Way.CAST, text.input().raw()),
        text.restriction() != null ? text.restriction() : restriction,
        all);
  }

  /** The part by itself, with the options that it has here. */
  Node alone(Node part) {
    Node tree = part;
    for (int i = texts.size() - 1; i >= 0; i--) {
      tree = new Node.Parsed(tree, texts.get(i).restriction(), texts.get(i).input());
    }
    return tree;
  }

  /** Null if the node is no path. */
  @Nullable Slot slot(Node node) {
    if (node instanceof Node.Infix chain
        && chain.links().size() == 1
        && chain.links().get(0).operator() == Operator.OR_ELSE
        && constant(chain.links().get(0).operand()) instanceof Node.Const other) {
      Slot value = path(chain.first(), true);
      return value == null ? null : link(value, Slot.Way.OR_ELSE, other.value());
    }
    List<Node> args =
        node instanceof Node.Call call && call.name().equals("has")
            ? call.args()
            : node instanceof Node.Step step && step.name().equals("has") && step.args().size() == 1
                ? List.of(Node.Var.X, step.args().get(0))
                : List.of();
    if (args.size() == 2 && args.get(1) instanceof Node.Const key && isName(key.value())) {
      Slot owner = path(args.get(0), false);
      return owner == null ? null : link(owner, Slot.Way.HAS, key.value());
    }
    return path(node, false);
  }

  /** The node, if it is a constant that has a {@link Kinds#code}; and otherwise something else. */
  static @Nullable Object constant(Node node) {
    return node instanceof Node.Const own && isCoded(own.value()) ? own : null;
  }

  static boolean isCoded(@Nullable Object value) {
    return (Kinds.of(value) & Kinds.CODED) != 0
        && !Numbers.isNaN(value)
        && !Digits.isLong(value)
        && !(value instanceof Marker);
  }

  private @Nullable Slot path(Node node, boolean lenient) {
    if (node instanceof Node.Marked marked) {
      return inside(marked).path(marked.body(), lenient);
    }
    if (node instanceof Node.Cast cast) {
      return Node.Var.X.equals(cast.operand())
          ? link(input, Slot.Way.CAST, cast.type().raw())
          : null;
    }
    if (!(node instanceof Node.Path path)) {
      return Node.Var.X.equals(node) ? input : null;
    }
    Slot slot = path(path.root(), lenient);
    for (Selector selector : path.selectors()) {
      slot = slot == null ? null : select(slot, selector, lenient || selector.nullSafe());
    }
    return slot;
  }

  private @Nullable Slot select(Slot owner, Selector selector, boolean lenient) {
    Receivers.Receiver declared = receivers.of(selector);
    Object key =
        selector.args().size() == 1 && selector.args().get(0) instanceof Node.Const own
            ? own.value()
            : null;
    Slot.Way way =
        switch (selector.kind()) {
          case AT -> Slot.Way.AT;
          case GET -> Slot.Way.GET;
          case METHOD ->
              selector.args().isEmpty() && !Formulas.isOfScalars(selector.name(), declared)
                  ? Slot.Way.METHOD
                  : null;
          default -> null;
        };
    if (way == null
        || !(way == Slot.Way.METHOD
            || isName(key)
            || (key instanceof Integer index && index >= 0 && index < Budget.SHORT))) {
      return null;
    }
    return catalog.slot(
        new Slot.Link(
            owner,
            way,
            way == Slot.Way.METHOD ? selector.name() : key,
            lenient,
            declared,
            restriction == null ? null : restriction.allowed()));
  }

  private static boolean isName(@Nullable Object key) {
    return key instanceof String name && name.length() <= Budget.SHORT;
  }

  private Slot link(Slot owner, Slot.Way way, @Nullable Object key) {
    return catalog.slot(new Slot.Link(owner, way, key, false, null, null));
  }
}
