/** Cuts a pipeline into the part that runs on pieces of the input, and the rest. */
@NullMarked
package dev.threadx.compiler.split;

import org.jspecify.annotations.NullMarked;
