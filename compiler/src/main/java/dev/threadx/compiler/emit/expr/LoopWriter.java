package dev.threadx.compiler.emit.expr;

import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.term.Term.Loop;

/** Writes loops. Their stages are expressions again, so the emitter is given this from above. */
public interface LoopWriter {
  /** Leaves the loop's result on the stack. */
  Type push(Emitter emitter, Loop loop);
}
