/** The steps on maps, records and paths. */
@NullMarked
package dev.threadx.compiler.library.record;

import org.jspecify.annotations.NullMarked;
