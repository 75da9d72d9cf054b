/** Operations, and the inline cache that links them. */
@NullMarked
package dev.threadx.compiler.link;

import org.jspecify.annotations.NullMarked;
