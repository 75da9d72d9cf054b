/** Tree to terms: checking, lowering, fusion and the optimiser. */
@NullMarked
package dev.threadx.compiler.plan;

import org.jspecify.annotations.NullMarked;
