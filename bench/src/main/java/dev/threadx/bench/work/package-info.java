/** The workloads, and what each contender does with them. */
@NullMarked
package dev.threadx.bench.work;

import org.jspecify.annotations.NullMarked;
