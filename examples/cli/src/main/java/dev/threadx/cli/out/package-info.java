/** From a result to text. */
@NullMarked
package dev.threadx.cli.out;

import org.jspecify.annotations.NullMarked;
