package dev.threadx.compiler.emit.loop;

import static net.bytebuddy.jar.asm.Opcodes.DUP;
import static net.bytebuddy.jar.asm.Opcodes.INVOKESPECIAL;
import static net.bytebuddy.jar.asm.Opcodes.NEW;
import static net.bytebuddy.jar.asm.Type.getConstructorDescriptor;
import static net.bytebuddy.jar.asm.Type.getInternalName;

import dev.threadx.compiler.emit.expr.Captures;
import dev.threadx.compiler.emit.expr.Emitter;
import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Linker;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.library.stage.Lazy;
import dev.threadx.compiler.optimize.Optimizer;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Terms;
import java.util.Objects;

/** Writes stages that have no fold: a {@link Lazy} over compiled functions. */
final class LazyLoops {
  private LazyLoops() {}

  static Type push(Emitter emitter, Loop written) {
    Code code = emitter.code;
    Loop loop = Optimizer.mergeStages(written);
    code.note("left lazy, over compiled functions: " + LoopSite.names(written));
    Value source = FusedLoop.reading(code, emitter.operand(loop.source()), written);
    code.asm.visitTypeInsn(NEW, getInternalName(Lazy.class));
    code.asm.visitInsn(DUP);
    code.pushObject(loop.layout(), Lazy.Layout.class);
    Values.push(code, source, Object.class);
    Values.pushArray(
        code,
        loop.stages().size(),
        i -> Values.convert(code, emitter.push(loop.stages().get(i).argument()), Object.class));
    code.pushSupplied();
    pushShortcut(emitter, written);
    Values.push(
        code, emitter.operand(Objects.requireNonNullElse(loop.budget(), Terms.NULL)), Object.class);
    code.asm.visitMethodInsn(
        INVOKESPECIAL,
        getInternalName(Lazy.class),
        "<init>",
        getConstructorDescriptor(Lazy.class.getConstructors()[0]),
        false);
    return Type.exactly(Lazy.class);
  }

  private static void pushShortcut(Emitter emitter, Loop loop) {
    if (!loop.stages().stream().allMatch(stage -> stage.kind().isElementWise())) {
      emitter.code.pushObject(null, Object.class);
      return;
    }
    emitter.code.note("  over a list or a primitive array: one compiled iterator");
    Captures captures = Captures.of(emitter, Terms.freeVariables(loop));
    Linker pullers =
        emitter.code.profile().part(loop, captures.types(), () -> new Pullers(loop, captures));
    captures.call(emitter, "iterators", captures.methodType(Lazy.Shortcut.class), pullers);
  }
}
