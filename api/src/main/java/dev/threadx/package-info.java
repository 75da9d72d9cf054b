/** Start at {@link dev.threadx.Threadx} and {@link dev.threadx.Steps}. */
@NullMarked
package dev.threadx;

import org.jspecify.annotations.NullMarked;
