/** Reading lines and JSON. */
@NullMarked
package dev.threadx.compiler.library.io;

import org.jspecify.annotations.NullMarked;
