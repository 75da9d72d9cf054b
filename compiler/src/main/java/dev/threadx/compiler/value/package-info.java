/** What operators and look-ups mean. Every way of running a tree comes here for the answer. */
@NullMarked
package dev.threadx.compiler.value;

import org.jspecify.annotations.NullMarked;
