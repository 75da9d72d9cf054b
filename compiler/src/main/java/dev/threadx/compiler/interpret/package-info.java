/** Runs terms without generating code. It is the reference. */
@NullMarked
package dev.threadx.compiler.interpret;

import org.jspecify.annotations.NullMarked;
