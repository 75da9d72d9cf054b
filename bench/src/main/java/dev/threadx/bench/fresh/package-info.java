/** Pipelines that were written after tuning, from the README alone. */
@NullMarked
package dev.threadx.bench.fresh;

import org.jspecify.annotations.NullMarked;
