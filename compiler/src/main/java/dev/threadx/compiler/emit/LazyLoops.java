package dev.threadx.compiler.emit;

import static net.bytebuddy.jar.asm.Opcodes.DUP;
import static net.bytebuddy.jar.asm.Opcodes.INVOKESPECIAL;
import static net.bytebuddy.jar.asm.Opcodes.NEW;
import static net.bytebuddy.jar.asm.Type.getConstructorDescriptor;
import static net.bytebuddy.jar.asm.Type.getInternalName;

import dev.threadx.compiler.library.Lazy;
import dev.threadx.compiler.plan.Optimizer;
import dev.threadx.compiler.plan.Term.Loop;

/** Writes stages that have no fold: a {@link Lazy} over compiled functions. */
final class LazyLoops {
  private LazyLoops() {}

  static Type push(Emitter emitter, Loop written) {
    Code code = emitter.code;
    Loop loop = Optimizer.mergeStages(written);
    code.note("left lazy, over compiled functions: " + LoopSite.names(written));
    code.asm.visitTypeInsn(NEW, getInternalName(Lazy.class));
    code.asm.visitInsn(DUP);
    code.pushObject(loop.layout(), Lazy.Layout.class);
    Values.convert(code, emitter.push(loop.source()), Object.class);
    Values.pushArray(
        code,
        loop.stages().size(),
        i -> Values.convert(code, emitter.push(loop.stages().get(i).argument()), Object.class));
    code.pushSupplied();
    code.asm.visitMethodInsn(
        INVOKESPECIAL,
        getInternalName(Lazy.class),
        "<init>",
        getConstructorDescriptor(Lazy.class.getConstructors()[0]),
        false);
    return Type.exactly(Lazy.class);
  }
}
