/** Dates and times of every class, and ISO text, as values that can be compared. */
@NullMarked
package dev.threadx.compiler.value.time;

import org.jspecify.annotations.NullMarked;
