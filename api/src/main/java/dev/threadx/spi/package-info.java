/**
 * How other people's data gets in: an {@link dev.threadx.spi.Adapter} for a row type, and a {@link
 * dev.threadx.spi.Source} or a {@link dev.threadx.spi.RowCursor} for input. {@link
 * dev.threadx.spi.Engine} only joins the two artifacts, and is the one public type that may change.
 */
@NullMarked
package dev.threadx.spi;

import org.jspecify.annotations.NullMarked;
