/**
 * Start at {@link dev.threadx.Threadx} and {@link dev.threadx.Expr}. The library is in {@link
 * dev.threadx.Steps}, {@link dev.threadx.Data} and {@link dev.threadx.Flow}.
 */
@NullMarked
package dev.threadx;

import org.jspecify.annotations.NullMarked;
