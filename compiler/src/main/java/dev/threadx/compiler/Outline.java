package dev.threadx.compiler;

import dev.threadx.compiler.library.Library;
import dev.threadx.compiler.lower.Implied;
import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.error.Blank;
import dev.threadx.tree.DeclaredType;
import dev.threadx.tree.Node;
import dev.threadx.tree.Selector;
import dev.threadx.tree.Trees;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tree with its constants taken out, and a {@link Blank} in the place of each. */
final class Outline {
  private static final int LONGEST_LITERAL = 200;

  final Node template;
  final Object[] constants;

  /** A class in it whose loader may be dropped; or else {@code Object}. */
  Class<?> anchor = Object.class;

  int nodes;

  /** Whether it has left a key in. */
  boolean hasKeys;

  /** Whether other constants of the same classes would give the same template. */
  boolean general = true;

  private final List<Object> found = new ArrayList<>();
  private final boolean keepsKeys;

  /** The literals of rules stay, since they are what is indexed. */
  private boolean inRules;

  /** With {@code keepsKeys}, a string that names what is read stays, since typed code needs it. */
  Outline(Node tree, boolean keepsKeys) {
    this.keepsKeys = keepsKeys;
    template = blank(tree);
    constants = found.toArray();
  }

  /** Whether code gains by having the value built in, and holds little by it. */
  static boolean isLiteral(Object value) {
    return value instanceof Integer
        || value instanceof Long
        || value instanceof Double
        || value instanceof Boolean
        || (value instanceof String text && text.length() <= LONGEST_LITERAL);
  }

  /** The template, with those of the values that are not null put back. */
  static Node fill(Node template, @Nullable Object[] values) {
    return Trees.rewrite(
        template,
        node ->
            node instanceof Node.Const c
                    && c.value() instanceof Blank blank
                    && values[blank.index()] != null
                ? new Node.Const(values[blank.index()])
                : node);
  }

  private Node blank(Node node) {
    nodes++;
    general &= !Implied.turnsOnValue(node);
    DeclaredType declared =
        node instanceof Node.Cast cast
            ? cast.type()
            : node instanceof Node.Parsed text
                ? text.input()
                : node instanceof Node.Type owner ? DeclaredType.of(owner.type()) : null;
    if (declared != null) {
      findAnchor(declared);
    }
    if (node instanceof Node.Const constant
        && constant.value() != null
        && !(inRules && isLiteral(constant.value()))) {
      Class<?> type = constant.value().getClass();
      boolean typed = isLiteral(constant.value()) || type == String.class;
      found.add(constant.value());
      return new Node.Const(
          new Blank(found.size() - 1, typed ? type : Object.class, type.getName()));
    }
    if (Library.rulesIn(node) != null && !inRules) {
      general = false;
      inRules = true;
      Node kept = node.map(this::blank);
      inRules = false;
      return kept;
    }
    return node instanceof Node.Path path ? blank(path) : Implied.in(node).map(this::blank);
  }

  private Node blank(Node.Path path) {
    Node root = blank(path.root());
    List<Selector> selectors = new ArrayList<>();
    for (Selector selector : path.selectors()) {
      boolean reads = selector.kind() == Selector.Kind.AT || selector.kind() == Selector.Kind.GET;
      // After a class, the name of a field is no value: it is looked up before anything runs.
      boolean ofClass = selectors.isEmpty() && root instanceof Node.Type;
      List<Node> args = new ArrayList<>();
      for (Node arg : selector.args()) {
        boolean isKey =
            reads
                && args.isEmpty()
                && arg instanceof Node.Const key
                && key.value() instanceof String name
                && isLiteral(name);
        boolean kept = ofClass ? selector.kind() == Selector.Kind.AT : isKey && keepsKeys;
        hasKeys |= kept && !ofClass;
        args.add(kept ? arg : blank(arg));
      }
      nodes++;
      selectors.add(new Selector(selector.kind(), selector.name(), args, selector.nullSafe()));
    }
    return new Node.Path(root, selectors);
  }

  private void findAnchor(DeclaredType type) {
    if (anchor == Object.class && PerClass.isDroppable(type.raw())) {
      anchor = type.raw();
    }
    type.arguments().forEach(this::findAnchor);
  }
}
