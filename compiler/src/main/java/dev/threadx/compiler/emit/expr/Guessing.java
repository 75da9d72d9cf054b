package dev.threadx.compiler.emit.expr;

import static net.bytebuddy.jar.asm.Opcodes.GOTO;
import static net.bytebuddy.jar.asm.Opcodes.IFEQ;
import static net.bytebuddy.jar.asm.Opcodes.IFNE;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Tier;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Marker;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Label;
import org.jspecify.annotations.Nullable;

/**
 * Writes the functions of a loop's stages, with guesses if there is a profile. After a failed guard
 * the function's value has no known type, so the rest of the stages get a second, general copy.
 */
public final class Guessing {
  private final Emitter emitter;
  private final Code code;
  private @Nullable Tier tier;

  public Guessing(Emitter emitter, @Nullable Tier tier) {
    this.emitter = emitter;
    this.code = emitter.code;
    this.tier = tier;
  }

  public boolean isOn() {
    return tier != null;
  }

  /** Writes code that is not expected to run. */
  public void without(Runnable writer) {
    Tier own = tier;
    tier = null;
    writer.run();
    tier = own;
  }

  /** Jumps to {@code target} if the function's value is {@code when}. */
  public void jump(Term function, boolean when, Label target) {
    Label stay = new Label();
    write(
        function,
        escaped -> {
          Values.convert(code, escaped, boolean.class);
          code.asm.visitJumpInsn(when ? IFNE : IFEQ, target);
          code.asm.visitJumpInsn(GOTO, stay);
        },
        () -> Branches.jump(emitter, function, when, target));
    code.asm.visitLabel(stay);
  }

  /** Evaluates the function, and writes {@code rest} for its value. */
  public void value(Term function, Consumer<Value> rest) {
    Value[] value = new Value[1];
    withEscape(
        function, () -> value[0] = emitter.operand(function), () -> reached(value[0], rest), rest);
  }

  /** The same for the function of a select, which goes to {@code drop} where it leaves. */
  public void select(Term function, Label drop, Consumer<Value> rest) {
    Value[] value = new Value[1];
    Consumer<Value> unlessDropped =
        selected -> {
          Branches.jumpIfSame(code, selected, Marker.SKIP, true, drop);
          rest.accept(selected);
        };
    boolean[] whole = {false};
    withEscape(
        function,
        () -> {
          int known = emitter.refinements();
          Term result = statements(function, drop);
          whole[0] = Terms.isAtom(result) && !result.equals(Terms.SKIP);
          value[0] = emitter.operand(result);
          emitter.forgetRefinements(known);
        },
        () -> reached(value[0], whole[0] ? rest : unlessDropped),
        unlessDropped);
  }

  /**
   * Writes the statements of a function whose leaves all drop the element, and gives what is left.
   */
  public Term statements(Term function, Label drop) {
    return function instanceof Block block
        ? Blocks.statements(emitter, block, dropped -> code.asm.visitJumpInsn(GOTO, drop)).result()
        : function;
  }

  /** Writes {@code guessed} and {@code then}; and, if a guard can fail, {@code otherwise}. */
  public void withEscape(
      Term function, Runnable guessed, Runnable then, Consumer<Value> otherwise) {
    Label general = new Label();
    boolean[] escapes = {false};
    write(
        function,
        escaped -> {
          escapes[0] = true;
          Values.convert(code, escaped, Object.class);
          code.asm.visitJumpInsn(GOTO, general);
        },
        guessed);
    then.run();
    if (escapes[0]) {
      Label done = new Label();
      code.asm.visitJumpInsn(GOTO, done);
      code.asm.visitLabel(general);
      without(() -> otherwise.accept(code.store(Type.OBJECT)));
      code.asm.visitLabel(done);
    }
  }

  private static void reached(Value value, Consumer<Value> rest) {
    if (!value.type().equals(Type.NEVER)) {
      rest.accept(value);
    }
  }

  private void write(Term function, Consumer<Type> leave, Runnable writer) {
    if (tier == null) {
      writer.run();
    } else {
      emitter.speculate(tier, function, leave, writer);
    }
  }
}
