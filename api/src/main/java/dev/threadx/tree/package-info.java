/** The tree that the fluent form and the text form both build, and its printer. */
@NullMarked
package dev.threadx.tree;

import org.jspecify.annotations.NullMarked;
