/** Writes expressions, in general and for the classes that they have seen. */
@NullMarked
package dev.threadx.compiler.emit.expr;

import org.jspecify.annotations.NullMarked;
