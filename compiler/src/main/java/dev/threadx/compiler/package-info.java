/** The engine: it joins the phases, and decides when to compile. */
@NullMarked
package dev.threadx.compiler;

import org.jspecify.annotations.NullMarked;
