/** What the terms that the rules write call as they run. */
@NullMarked
package dev.threadx.compiler.optimize.runtime;

import org.jspecify.annotations.NullMarked;
