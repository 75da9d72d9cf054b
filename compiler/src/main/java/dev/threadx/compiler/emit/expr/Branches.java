package dev.threadx.compiler.emit.expr;

import static net.bytebuddy.jar.asm.Opcodes.GOTO;
import static net.bytebuddy.jar.asm.Opcodes.IFEQ;
import static net.bytebuddy.jar.asm.Opcodes.IFNE;
import static net.bytebuddy.jar.asm.Opcodes.IFNONNULL;
import static net.bytebuddy.jar.asm.Opcodes.IFNULL;
import static net.bytebuddy.jar.asm.Opcodes.IF_ACMPEQ;
import static net.bytebuddy.jar.asm.Opcodes.IF_ACMPNE;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Primitives;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.link.ComparisonOp;
import dev.threadx.compiler.link.Logic;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import java.util.List;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Label;
import org.jspecify.annotations.Nullable;

/** Writes conditions as jumps. */
public final class Branches {
  private Branches() {}

  /** Jumps to {@code target} if the term, which is a boolean, is {@code when}. */
  static void jump(Emitter emitter, Term condition, boolean when, Label target) {
    Code code = emitter.code;
    Boolean known = known(emitter, condition);
    if (known != null) {
      if (known == when) {
        code.asm.visitJumpInsn(GOTO, target);
      }
      return;
    }
    int mark = code.mark();
    if (condition instanceof Apply apply && apply.operation().equals(Logic.NOT)) {
      emitter.enterContext(rest -> new Apply(Logic.NOT, List.of(rest), apply.site()));
      jump(emitter, apply.args().get(0), !when, target);
      emitter.exitContext();
    } else if (condition instanceof Apply apply && apply.operation().equals(Logic.IS)) {
      List<Value> args = emitter.operands(apply);
      jumpIfSame(code, args.get(0), ((Value.Known) args.get(1)).constant(), when, target);
    } else if (condition instanceof Block block && !emitter.isFull()) {
      Blocks.jump(emitter, block, when, target);
    } else if (condition instanceof Apply apply
        && apply.operation() instanceof ComparisonOp comparison
        && !emitter.isFull()) {
      List<Value> args = emitter.operands(apply);
      if (Primitives.areNumbers(args)) {
        Primitives.compare(code, comparison.operator(), args.get(0), args.get(1), when, target);
      } else {
        emitter.operation(apply, args);
        code.asm.visitJumpInsn(when ? IFNE : IFEQ, target);
      }
    } else {
      Values.convert(code, emitter.push(condition), boolean.class);
      code.asm.visitJumpInsn(when ? IFNE : IFEQ, target);
    }
    code.release(mark);
  }

  /** Pushes a condition as 1 or 0. */
  static Type push(Emitter emitter, Term condition) {
    return materialize(emitter.code, no -> jump(emitter, condition, false, no));
  }

  static Type materialize(Code code, Consumer<Label> jumpIfFalse) {
    Label no = new Label();
    Label end = new Label();
    jumpIfFalse.accept(no);
    code.pushInt(1);
    code.asm.visitJumpInsn(GOTO, end);
    code.asm.visitLabel(no);
    code.pushInt(0);
    code.asm.visitLabel(end);
    return Type.BOOLEAN;
  }

  /** The condition's value, where the types settle it and nothing needs to run. */
  static @Nullable Boolean known(Emitter emitter, Term condition) {
    if (condition instanceof Constant constant) {
      return (Boolean) constant.value();
    }
    if (condition instanceof Apply apply && apply.operation().equals(Logic.NOT)) {
      Boolean known = known(emitter, apply.args().get(0));
      return known == null ? null : !known;
    }
    if (condition instanceof Apply apply && apply.operation().equals(Logic.IS)) {
      Value value = emitter.ready(apply.args().get(0));
      return value == null ? null : isSame(value, ((Constant) apply.args().get(1)).value());
    }
    return null;
  }

  /** Jumps if whether the value is {@code marker}, or null, is {@code when}. */
  public static void jumpIfSame(
      Code code, Value value, @Nullable Object marker, boolean when, Label target) {
    Boolean known = isSame(value, marker);
    if (known == null) {
      Values.push(code, value);
      if (marker == null) {
        code.asm.visitJumpInsn(when ? IFNULL : IFNONNULL, target);
      } else {
        code.pushObject(marker, Object.class);
        code.asm.visitJumpInsn(when ? IF_ACMPEQ : IF_ACMPNE, target);
      }
    } else if (known == when) {
      code.asm.visitJumpInsn(GOTO, target);
    }
  }

  private static @Nullable Boolean isSame(Value value, @Nullable Object marker) {
    if (value instanceof Value.Known known) {
      return known.constant() == marker;
    }
    Type type = value.type();
    boolean never = marker == null ? type.present() : !type.java().isInstance(marker);
    return never ? false : null;
  }
}
