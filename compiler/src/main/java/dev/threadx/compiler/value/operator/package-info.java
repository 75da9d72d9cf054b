/** What operators and look-ups mean. Nothing else says so. */
@NullMarked
package dev.threadx.compiler.value.operator;

import org.jspecify.annotations.NullMarked;
