/** Hash tables whose keys are the same where they are equal in the language. */
@NullMarked
package dev.threadx.compiler.value.key;

import org.jspecify.annotations.NullMarked;
