/** Branch-free and vector loops over primitive arrays. */
@NullMarked
package dev.threadx.compiler.emit.kernel;

import org.jspecify.annotations.NullMarked;
