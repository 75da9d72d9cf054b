/** The rules that rewrite terms for the emitter. */
@NullMarked
package dev.threadx.compiler.optimize;

import org.jspecify.annotations.NullMarked;
