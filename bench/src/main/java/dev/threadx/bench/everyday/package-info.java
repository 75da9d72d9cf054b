/** Pipelines as business applications have them, each beside a plain loop. */
@NullMarked
package dev.threadx.bench.everyday;

import org.jspecify.annotations.NullMarked;
