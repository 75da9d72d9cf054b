/** What restricted text may reach and spend. */
@NullMarked
package dev.threadx.compiler.value.budget;

import org.jspecify.annotations.NullMarked;
