/** Runs the workloads under JMH. */
@NullMarked
package dev.threadx.bench;

import org.jspecify.annotations.NullMarked;
