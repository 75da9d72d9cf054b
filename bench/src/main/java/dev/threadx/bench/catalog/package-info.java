/** The list of all workloads. */
@NullMarked
package dev.threadx.bench.catalog;

import org.jspecify.annotations.NullMarked;
