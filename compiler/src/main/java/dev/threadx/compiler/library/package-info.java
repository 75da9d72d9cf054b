/** The table of names. */
@NullMarked
package dev.threadx.compiler.library;

import org.jspecify.annotations.NullMarked;
