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
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.library.stage.Lazy;
import dev.threadx.compiler.library.stage.LazyCursor;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Pair;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;

/** Writes stages that have no fold: a {@link Lazy} over compiled functions. */
final class LazyLoops {
  private static final Operation HALF = LibraryOp.intrinsic(Pair.class, "get");

  private static final Operation FOLD = LibraryOp.intrinsic(LazyCursor.class, "fold");

  private LazyLoops() {}

  static Type push(Emitter emitter, Loop written) {
    Code code = emitter.code;
    Loop loop = written.with(written.stages().stream().map(LazyLoops::takingPairs).toList(), null);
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

  /**
   * A loop with a fold, as a lazy pass that is folded. Only that can have a stream push its
   * elements.
   */
  static Term pushed(Loop loop) {
    Term.Fold fold = Objects.requireNonNull(loop.fold());
    return new Apply(
        FOLD,
        List.of(
            loop.with(loop.stages(), null),
            fold.start(),
            takingPairs(fold.step(), loop.site()),
            takingPairs(fold.finish(), loop.site())),
        loop.site());
  }

  /** A lazy pass gives a function the pair whole. */
  private static Stage takingPairs(Stage stage) {
    return stage.argument() instanceof Lambda function && function.parameters().size() == 2
        ? stage.with(takingPairs(function, stage.site()))
        : stage;
  }

  private static Lambda takingPairs(Lambda function, Site site) {
    Variable pair = new Variable();
    List<Statement> halves = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      halves.add(
          new Bind(
              function.parameters().get(i), new Apply(HALF, List.of(pair, new Constant(i)), site)));
    }
    return new Lambda(List.of(pair), new Block(halves, function.body()), 0);
  }

  private static void pushShortcut(Emitter emitter, Loop loop) {
    List<StageKind> kinds = loop.layout().kinds();
    if (!kinds.isEmpty()
        && Collections.indexOfSubList(List.of(StageKind.SKIP, StageKind.TAKE), kinds) >= 0) {
      int skip = kinds.indexOf(StageKind.SKIP);
      int take = kinds.indexOf(StageKind.TAKE);
      Values.convert(
          emitter.code,
          emitter.push(skip < 0 ? new Constant(0L) : loop.stages().get(skip).argument()),
          long.class);
      Values.convert(
          emitter.code,
          emitter.push(
              take < 0 ? new Constant(Long.MAX_VALUE) : loop.stages().get(take).argument()),
          long.class);
      emitter.code.call(SliceCursor.class, "shortcut", long.class, long.class);
      return;
    }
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
