/** Lazy pipelines, and the stages that are routines. */
@NullMarked
package dev.threadx.compiler.library.stage;

import org.jspecify.annotations.NullMarked;
