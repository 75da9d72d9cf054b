/** Faults, the sites that turn them into errors, and the words of messages. */
@NullMarked
package dev.threadx.compiler.value.error;

import org.jspecify.annotations.NullMarked;
