/** What counts as a sequence, and how one is gone through. */
@NullMarked
package dev.threadx.compiler.value.sequence;

import org.jspecify.annotations.NullMarked;
