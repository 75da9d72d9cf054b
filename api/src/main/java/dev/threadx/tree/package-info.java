/**
 * The tree that the fluent form and the text form both build, for programs that inspect or
 * translate expressions. To run one that you have rewritten, print it and parse the text. Later
 * releases may add kinds of node.
 */
@NullMarked
package dev.threadx.tree;

import org.jspecify.annotations.NullMarked;
