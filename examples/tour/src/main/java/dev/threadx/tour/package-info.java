/** Small examples. {@link dev.threadx.tour.Tour} runs them all. */
@NullMarked
package dev.threadx.tour;

import org.jspecify.annotations.NullMarked;
