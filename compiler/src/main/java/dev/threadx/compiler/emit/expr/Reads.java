package dev.threadx.compiler.emit.expr;

import static net.bytebuddy.jar.asm.Opcodes.ARRAYLENGTH;
import static net.bytebuddy.jar.asm.Opcodes.DUP;
import static net.bytebuddy.jar.asm.Opcodes.GOTO;
import static net.bytebuddy.jar.asm.Opcodes.IALOAD;
import static net.bytebuddy.jar.asm.Opcodes.IFGE;
import static net.bytebuddy.jar.asm.Opcodes.IFNONNULL;
import static net.bytebuddy.jar.asm.Opcodes.POP;
import static net.bytebuddy.jar.asm.Type.getType;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Visibility;
import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.value.adapt.View;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.error.Missing;
import dev.threadx.compiler.value.operator.Access;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.bytebuddy.jar.asm.Label;
import org.jspecify.annotations.Nullable;

/**
 * {@link Access} for maps and lists, with the collection's own method called from the generated
 * code. Each such call then has its own type profile, as it would in a lambda.
 */
final class Reads {
  private Reads() {}

  /** Whether keys of these classes can be read from a {@code Map} or a {@code List} in this way. */
  static boolean isDirect(Class<?> family, List<Class<?>> keys) {
    return family == Map.class ? !keys.contains(Void.class) : keys.equals(List.of(Integer.class));
  }

  /** Other maps may throw on a key of the wrong class, and catching that makes larger code. */
  static boolean refusesNoKey(Class<?> map) {
    return map == HashMap.class || map == LinkedHashMap.class;
  }

  /** Null, with nothing written, for any other operation or operands. */
  static @Nullable Type push(Code code, Apply apply, List<Value> args) {
    if (!(apply.operation() instanceof ReadOp read) || !args.get(0).type().present()) {
      return null;
    }
    Value target = args.get(0);
    Value key = args.get(1);
    if (Map.class.isAssignableFrom(target.type().java())
        && !View.class.isAssignableFrom(target.type().java())
        && read.receiver() == null
        && key.type().present()
        && !Views.isAdapted(key.type().java())) {
      Label absent = new Label();
      Values.push(code, target, Map.class);
      Values.push(code, key, Object.class);
      Label start = code.here();
      code.call(Map.class, "get", Object.class);
      if (!target.type().exact() || !refusesNoKey(target.type().java())) {
        // The exception is dropped, as null is.
        code.asm.visitTryCatchBlock(start, code.here(), absent, "java/lang/ClassCastException");
      }
      return orAbsent(code, apply, target, key, absent);
    }
    if (target.type().exact()
        && target.type().java().isArray()
        && key.type().isWhole()
        && Visibility.canName(target.type().java())) {
      return fromArray(code, apply, read.missing(), target, key);
    }
    if (List.class.isAssignableFrom(target.type().java())
        && key.type().certainClass() == Integer.class) {
      return element(code, apply, read.missing(), target, key);
    }
    return null;
  }

  /** With what {@code map.get} gave on the stack, applies the rule for null. */
  static Type orAbsent(Code code, Apply apply, Value map, Value key, Label absent) {
    Missing missing = ((ReadOp) apply.operation()).missing();
    Label found = new Label();
    code.asm.visitInsn(DUP);
    code.asm.visitJumpInsn(IFNONNULL, found);
    code.asm.visitLabel(absent);
    code.asm.visitInsn(POP);
    Values.push(code, map, Map.class);
    Values.push(code, key, Object.class);
    code.pushObject(missing, Missing.class);
    code.at(
        apply.site(),
        () -> code.call(Access.class, "afterNull", Map.class, Object.class, Missing.class));
    code.asm.visitLabel(found);
    return Type.OBJECT;
  }

  /** Null, with nothing written, unless every result has the type of the array's elements. */
  private static @Nullable Type fromArray(
      Code code, Apply apply, Missing missing, Value array, Value index) {
    Class<?> element = array.type().java().getComponentType();
    if (missing != Missing.ERROR && missing != Missing.NULL_IN_MAP) {
      return null;
    }
    Class<?> width = index.type().bounds().fitsInt() ? int.class : long.class;
    Values.push(code, index, width);
    Values.push(code, array, array.type().java());
    code.asm.visitInsn(ARRAYLENGTH);
    code.at(apply.site(), () -> code.call(Access.class, "inside", width, int.class));
    Value offset = code.store(Type.INT);
    Values.push(code, array, array.type().java());
    Values.push(code, offset);
    code.asm.visitInsn(getType(element).getOpcode(IALOAD));
    return Values.receive(code, element);
  }

  private static Type element(Code code, Apply apply, Missing missing, Value list, Value index) {
    Values.push(code, list, List.class);
    code.call(List.class, "size");
    Value size = code.store(Type.INT);
    Values.push(code, index, int.class);
    Values.push(code, size);
    code.call(Access.class, "offset", int.class, int.class);
    Value offset = code.store(Type.INT);
    Label inside = new Label();
    Label done = new Label();
    Values.push(code, offset);
    code.asm.visitJumpInsn(IFGE, inside);
    Values.push(code, index, long.class);
    Values.push(code, size, long.class);
    code.pushObject(missing, Missing.class);
    code.at(
        apply.site(),
        () -> code.call(Access.class, "outOfRange", long.class, long.class, Missing.class));
    code.asm.visitJumpInsn(GOTO, done);
    code.asm.visitLabel(inside);
    Values.push(code, list, List.class);
    Values.push(code, offset);
    code.call(List.class, "get", int.class);
    code.asm.visitLabel(done);
    return Type.OBJECT;
  }
}
