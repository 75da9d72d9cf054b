package dev.threadx;

import dev.threadx.tree.Node;

/**
 * Upper bounds on the depth and size of a tree, and the limits that they must stay under.
 *
 * @param declares whether the tree has a declared type or a registered function, and so can be
 *     checked
 */
record Extent(int depth, long nodes, boolean declares, int maxNesting, int maxNodes) {
  static final Extent EMPTY =
      limits(Options.restricted().maxNesting(), Options.restricted().maxNodes());

  static Extent limits(int maxNesting, int maxNodes) {
    return new Extent(0, 0, false, maxNesting, maxNodes);
  }

  /** Measures a tree, and refuses one that is over a limit. */
  Extent of(Node tree) {
    Tally tally = new Tally();
    tally.add(tree, 0, this);
    return new Extent(tally.depth, tally.nodes, tally.declares, maxNesting, maxNodes);
  }

  /** The bounds for two trees side by side. */
  Extent plus(Extent other) {
    return with(other, nodes + other.nodes);
  }

  /** The bounds for either of two trees. */
  Extent widest(Extent other) {
    return with(other, Math.max(nodes, other.nodes));
  }

  /**
   * The bounds for a tree that was built over these parts with {@code operands} operands. The tree
   * is walked only when they pass a limit, so that adding to a long chain stays cheap.
   */
  Extent around(Node tree, int operands) {
    // An operand adds at most what a lambda does: a path, its selector, the function and x.
    Extent bounds =
        new Extent(
            depth + 2, nodes + 4L * operands + 4, declares || declares(tree), maxNesting, maxNodes);
    return bounds.depth > maxNesting || bounds.nodes > maxNodes ? of(tree) : bounds;
  }

  void require(int level, long count) {
    if (level > maxNesting) {
      throw new LimitException(
          "The expression is over the nesting limit of "
              + maxNesting
              + " levels; Options.withMaxNesting raises it for text");
    }
    if (count > maxNodes) {
      throw new LimitException(
          "The expression is over the limit of "
              + maxNodes
              + " nodes; Options.withMaxNodes raises it for text");
    }
  }

  private Extent with(Extent other, long count) {
    return new Extent(
        Math.max(depth, other.depth),
        count,
        declares || other.declares,
        Math.max(maxNesting, other.maxNesting),
        Math.max(maxNodes, other.maxNodes));
  }

  private static boolean declares(Node node) {
    return node instanceof Node.Cast
        || node instanceof Node.Extension
        || (node instanceof Node.Parsed parsed && parsed.input() != null);
  }

  private static final class Tally {
    int depth;
    long nodes;
    boolean declares;

    void add(Node node, int level, Extent limits) {
      declares |= declares(node);
      if (node instanceof Node.Parsed parsed) {
        add(parsed.body(), level, limits);
        return;
      }
      depth = Math.max(depth, level);
      nodes += node instanceof Node.Path path ? path.selectors().size() : 1;
      limits.require(level, nodes);
      for (Node child : node.children()) {
        add(child, level + 1, limits);
      }
    }
  }
}
