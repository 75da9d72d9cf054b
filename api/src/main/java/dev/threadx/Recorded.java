package dev.threadx;

import dev.threadx.tree.Node;

/**
 * A tree that has been built.
 *
 * @param threadedLast the tree to use as a step of {@code xl}. Only {@code call} makes it differ.
 */
record Recorded(Node tree, Node threadedLast, Extent extent) {}
