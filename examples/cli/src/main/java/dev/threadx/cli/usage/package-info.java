/** Mistakes in how the command is called. */
@NullMarked
package dev.threadx.cli.usage;

import org.jspecify.annotations.NullMarked;
