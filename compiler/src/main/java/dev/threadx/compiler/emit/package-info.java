/** Terms to hidden classes. */
@NullMarked
package dev.threadx.compiler.emit;

import org.jspecify.annotations.NullMarked;
