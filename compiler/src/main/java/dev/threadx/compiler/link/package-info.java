/** Operations, member look-up, the access policy, and the inline cache. */
@NullMarked
package dev.threadx.compiler.link;

import org.jspecify.annotations.NullMarked;
