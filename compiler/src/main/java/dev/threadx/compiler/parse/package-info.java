/** Text to tree. */
@NullMarked
package dev.threadx.compiler.parse;

import org.jspecify.annotations.NullMarked;
