/** The kinds of number, and arithmetic on the primitive ones. */
@NullMarked
package dev.threadx.compiler.value.number;

import org.jspecify.annotations.NullMarked;
