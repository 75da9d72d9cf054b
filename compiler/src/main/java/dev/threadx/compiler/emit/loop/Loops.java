package dev.threadx.compiler.emit.loop;

import dev.threadx.compiler.emit.expr.Emitter;
import dev.threadx.compiler.emit.expr.LoopWriter;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.term.Term.Loop;

/** The way into this package. */
public final class Loops implements LoopWriter {
  public static final LoopWriter WRITER = new Loops();

  private Loops() {}

  @Override
  public Type push(Emitter emitter, Loop loop) {
    emitter.mayHaveEffects();
    if (loop.fold() == null) {
      return LazyLoops.push(emitter, loop);
    }
    Type inline = InlineLoop.push(emitter, loop);
    return inline != null ? inline : LoopSite.push(emitter, loop);
  }
}
