/** Finds the rules that match an event, without going through them all. */
@NullMarked
package dev.threadx.compiler.rules;

import org.jspecify.annotations.NullMarked;
