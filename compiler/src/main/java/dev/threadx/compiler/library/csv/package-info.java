/** Reading CSV, straight from its bytes. */
@NullMarked
package dev.threadx.compiler.library.csv;

import org.jspecify.annotations.NullMarked;
