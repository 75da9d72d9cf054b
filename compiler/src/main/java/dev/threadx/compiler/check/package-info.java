/** What can be told from a tree without running it: its types, and what it uses. */
@NullMarked
package dev.threadx.compiler.check;

import org.jspecify.annotations.NullMarked;
