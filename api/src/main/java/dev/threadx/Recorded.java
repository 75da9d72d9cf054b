package dev.threadx;

import dev.threadx.tree.Node;
import dev.threadx.tree.Trees;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A tree that has been built.
 *
 * @param threadedLast the tree to use as a step of {@code xl}. Only {@code call} makes it differ.
 */
record Recorded(Node tree, Node threadedLast, Extent extent) {
  /** With the parameter {@code $name} bound to a constant. */
  Recorded with(String name, @Nullable Object value) {
    Node param = new Node.Param(name);
    UnaryOperator<Node> binding = node -> param.equals(node) ? new Node.Const(value) : node;
    return new Recorded(Trees.rewrite(tree, binding), Trees.rewrite(threadedLast, binding), extent);
  }
}
