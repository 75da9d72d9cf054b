/** From files, as people save them, to the value of {@code x}. */
@NullMarked
package dev.threadx.cli.in;

import org.jspecify.annotations.NullMarked;
