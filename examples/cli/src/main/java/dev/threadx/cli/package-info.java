/** The threadx command. It uses only the public api. */
@NullMarked
package dev.threadx.cli;

import org.jspecify.annotations.NullMarked;
