/** Sorting by columns of keys. */
@NullMarked
package dev.threadx.compiler.library.sort;

import org.jspecify.annotations.NullMarked;
