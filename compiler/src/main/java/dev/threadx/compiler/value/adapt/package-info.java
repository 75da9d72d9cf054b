/** Other people's classes: what is known of each, and their rows as plain data. */
@NullMarked
package dev.threadx.compiler.value.adapt;

import org.jspecify.annotations.NullMarked;
