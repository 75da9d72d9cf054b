/** Services that are found by {@link java.util.ServiceLoader}. */
@NullMarked
package dev.threadx.spi;

import org.jspecify.annotations.NullMarked;
