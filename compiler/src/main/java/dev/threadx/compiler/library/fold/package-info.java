/** The state of folds, groups and joins. */
@NullMarked
package dev.threadx.compiler.library.fold;

import org.jspecify.annotations.NullMarked;
