/** The named functions and steps, and lazy pipelines. */
@NullMarked
package dev.threadx.compiler.library;

import org.jspecify.annotations.NullMarked;
