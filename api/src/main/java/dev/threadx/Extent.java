package dev.threadx;

import dev.threadx.tree.Node;

/** Upper bounds on the depth and size of a tree, and the limits that they must stay under. */
record Extent(int depth, long nodes, int maxNesting, int maxNodes) {
  static final Extent EMPTY =
      new Extent(0, 0, Options.restricted().maxNesting(), Options.restricted().maxNodes());

  /** Measures a tree, and refuses one that is over a limit. */
  static Extent of(Node tree, int maxNesting, int maxNodes) {
    long[] nodes = {0};
    int depth = measure(tree, 0, nodes, new Extent(0, 0, maxNesting, maxNodes));
    return new Extent(depth, nodes[0], maxNesting, maxNodes);
  }

  /** The bounds for two trees side by side. */
  Extent plus(Extent other) {
    return new Extent(
        Math.max(depth, other.depth),
        nodes + other.nodes,
        Math.max(maxNesting, other.maxNesting),
        Math.max(maxNodes, other.maxNodes));
  }

  /**
   * The bounds for a tree that was built over these parts with {@code operands} operands. The tree
   * is walked only when they pass a limit, so that adding to a long chain stays cheap.
   */
  Extent around(Node tree, int operands) {
    // An operand adds at most what a lambda does: a path, its selector, the function and x.
    Extent bounds = new Extent(depth + 2, nodes + 4L * operands + 4, maxNesting, maxNodes);
    return bounds.depth > maxNesting || bounds.nodes > maxNodes
        ? of(tree, maxNesting, maxNodes)
        : bounds;
  }

  private static int measure(Node node, int level, long[] nodes, Extent limits) {
    if (node instanceof Node.Restricted restricted) {
      return measure(restricted.body(), level, nodes, limits);
    }
    if (level > limits.maxNesting) {
      throw new LimitException(
          "The expression is over the nesting limit of "
              + limits.maxNesting
              + " levels; Options.withMaxNesting raises it for text");
    }
    nodes[0] += node instanceof Node.Path path ? path.selectors().size() : 1;
    if (nodes[0] > limits.maxNodes) {
      throw new LimitException(
          "The expression is over the limit of "
              + limits.maxNodes
              + " nodes; Options.withMaxNodes raises it for text");
    }
    int depth = level;
    for (Node child : node.children()) {
      depth = Math.max(depth, measure(child, level + 1, nodes, limits));
    }
    return depth;
  }
}
