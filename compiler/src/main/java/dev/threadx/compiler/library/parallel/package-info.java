/** Running a pipeline on pieces of its input, and merging their results. */
@NullMarked
package dev.threadx.compiler.library.parallel;

import org.jspecify.annotations.NullMarked;
