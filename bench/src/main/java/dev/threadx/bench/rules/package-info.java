/** Many rules on each event. */
@NullMarked
package dev.threadx.bench.rules;

import org.jspecify.annotations.NullMarked;
