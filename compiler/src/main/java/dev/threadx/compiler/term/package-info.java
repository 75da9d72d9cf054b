/** The small language that trees are lowered to. */
@NullMarked
package dev.threadx.compiler.term;

import org.jspecify.annotations.NullMarked;
