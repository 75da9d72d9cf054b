/** Turns JMH's JSON into the published page. */
@NullMarked
package dev.threadx.bench.report;

import org.jspecify.annotations.NullMarked;
