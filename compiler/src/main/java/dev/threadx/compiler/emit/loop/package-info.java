/** Writes fused loops and compiled iterators. */
@NullMarked
package dev.threadx.compiler.emit.loop;

import org.jspecify.annotations.NullMarked;
