/** The steps that steer other steps, and calls on other threads. */
@NullMarked
package dev.threadx.compiler.library.flow;

import org.jspecify.annotations.NullMarked;
