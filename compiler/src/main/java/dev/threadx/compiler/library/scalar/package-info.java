/** The functions on numbers, text and dates. */
@NullMarked
package dev.threadx.compiler.library.scalar;

import org.jspecify.annotations.NullMarked;
