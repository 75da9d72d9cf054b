/** From trees to terms. Stages fuse with their fold on the way. */
@NullMarked
package dev.threadx.compiler.lower;

import org.jspecify.annotations.NullMarked;
