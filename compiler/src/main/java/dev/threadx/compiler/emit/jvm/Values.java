package dev.threadx.compiler.emit.jvm;

import static net.bytebuddy.jar.asm.Opcodes.AASTORE;
import static net.bytebuddy.jar.asm.Opcodes.ACONST_NULL;
import static net.bytebuddy.jar.asm.Opcodes.ANEWARRAY;
import static net.bytebuddy.jar.asm.Opcodes.DUP;
import static net.bytebuddy.jar.asm.Opcodes.DUP2_X1;
import static net.bytebuddy.jar.asm.Opcodes.GOTO;
import static net.bytebuddy.jar.asm.Opcodes.I2D;
import static net.bytebuddy.jar.asm.Opcodes.I2L;
import static net.bytebuddy.jar.asm.Opcodes.IFNE;
import static net.bytebuddy.jar.asm.Opcodes.L2D;
import static net.bytebuddy.jar.asm.Opcodes.L2I;
import static net.bytebuddy.jar.asm.Opcodes.LADD;
import static net.bytebuddy.jar.asm.Opcodes.POP;
import static net.bytebuddy.jar.asm.Opcodes.POP2;

import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Type.Whole;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Value.Known;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.value.number.Tagged;
import dev.threadx.compiler.value.operator.Casts;
import java.util.function.IntConsumer;
import net.bytebuddy.jar.asm.Label;

/** Loads values, and changes how they are held. Nothing here checks: callers know that it fits. */
public final class Values {
  private Values() {}

  /** Pushes a value as its own type holds it. */
  public static Type push(Code code, Value value) {
    Type type = value.type();
    if (value instanceof Value.Local local) {
      if (type.isTagged()) {
        code.load(type.payload(), local.slot());
        code.load(int.class, local.slot() + 2);
      } else {
        code.load(type.carrier(), local.slot());
      }

    } else {
      push(code, value, type.carrier());
    }
    return type;
  }

  /** Pushes a value as a primitive, a reference of some class, or a {@link Whole}. */
  public static void push(Code code, Value value, Class<?> as) {
    Type type = value.type();
    if (value instanceof Value.Known known && as != Whole.class) {
      Object constant = known.constant();
      if (!as.isPrimitive()) {
        code.pushObject(constant, as);
      } else if (constant instanceof Number n && as == long.class) {
        code.asm.visitLdcInsn(n.longValue());
      } else if (constant instanceof Number n && as == double.class) {
        code.asm.visitLdcInsn(n.doubleValue());
      } else if (constant instanceof Number n && as == int.class) {
        code.pushInt(n.intValue());
      } else if (constant instanceof Boolean truth) {
        code.pushInt(truth ? 1 : 0);
      } else {
        convert(code, push(code, value), as);
      }
    } else if (value instanceof Value.Local local
        && type.java() == Whole.class
        && as.isPrimitive()) {
      code.load(long.class, local.slot());
      convert(code, Type.LONG, as);
    } else {
      convert(code, push(code, value), as);
    }
  }

  /** The primitive in a box whose class is known; or else the value itself. */
  public static Value unbox(Code code, Value value) {
    Type primitive = value.type().unboxed();
    if (primitive.equals(value.type())) {
      return value;
    }
    push(code, value, primitive.java());
    return code.store(primitive);
  }

  /**
   * A {@link Whole} as a {@code long}; or else the value itself. A tag that is not read costs
   * nothing.
   */
  public static Value widened(Value value) {
    return value instanceof Value.Local local && value.type().java() == Whole.class
        ? new Value.Local(Type.LONG.within(value.type().bounds()), local.slot())
        : value;
  }

  /** Pushes a new {@code Object[]}; {@code element} pushes the one of each index. */
  public static void pushArray(Code code, int length, IntConsumer element) {
    code.pushInt(length);
    code.asm.visitTypeInsn(ANEWARRAY, "java/lang/Object");
    for (int i = 0; i < length; i++) {
      code.asm.visitInsn(DUP);
      code.pushInt(i);
      element.accept(i);
      code.asm.visitInsn(AASTORE);
    }
  }

  /** Takes in what a method or field of this declared type has left on the stack. */
  public static Type receive(Code code, Class<?> declared) {
    Type type = Type.declared(declared);
    if (declared == void.class) {
      code.asm.visitInsn(ACONST_NULL);
    } else if (declared.isPrimitive() && type.isReference()) {
      code.call(type.java(), "valueOf", declared);
    }
    return type;
  }

  /** Converts the top of the stack. To {@code void} is to drop it. */
  public static void convert(Code code, Type from, Class<?> to) {
    Class<?> held = from.java();
    if (held == to && !from.isReference()) {
      return;
    }
    if (to == void.class) {
      code.asm.visitInsn(held == long.class || held == double.class ? POP2 : POP);
      if (from.isTagged()) {
        code.asm.visitInsn(POP2);
      }
    } else if (held == Type.AnyNumber.class) {
      code.call(Tagged.class, "box", double.class, int.class);
      fromReference(code, Type.OBJECT, to);
    } else if (to == Type.AnyNumber.class) {
      toMixed(code, from);
    } else if (to == Whole.class) {
      toWhole(code, from);
    } else if (from.isReference()) {
      fromReference(code, from, to);
    } else if (!to.isPrimitive()) {
      box(code, held);
      if (held == Whole.class) {
        code.cast(to);
      }
    } else if (held == Whole.class) {
      code.asm.visitInsn(POP);
      convert(code, Type.LONG, to);
    } else if (to == long.class) {
      code.asm.visitInsn(I2L);
    } else if (to == double.class) {
      code.asm.visitInsn(held == int.class ? I2D : L2D);
    } else if (to == int.class) {
      code.asm.visitInsn(L2I);
    } else {
      box(code, held);
      fromReference(code, Type.OBJECT, to);
    }
  }

  private static void fromReference(Code code, Type from, Class<?> to) {
    if (!to.isPrimitive()) {
      code.cast(to);
      return;
    }
    if (from.java() == Character.class && to != char.class) {
      fromReference(code, from, char.class);
      convert(code, Type.INT, to);
      return;
    }
    Class<?> box =
        from.exact() && Number.class.isAssignableFrom(from.java()) ? from.java() : Number.class;
    box = to == boolean.class || to == char.class ? Casts.box(to) : box;
    code.cast(box);
    code.call(box, to.getName() + "Value");
  }

  private static void toWhole(Code code, Type from) {
    if (from.isReference()) {
      code.asm.visitInsn(DUP);
      fromReference(code, from, long.class);
      code.asm.visitInsn(DUP2_X1);
      code.asm.visitInsn(POP2);
      code.instanceOf(Long.class);
    } else {
      convert(code, from, long.class);
      code.pushInt(from.java() == long.class ? 1 : 0);
    }
  }

  private static void toMixed(Code code, Type from) {
    int mark = code.mark();
    Local number = code.store(from);
    push(code, number, double.class);
    pushTag(code, number);
    code.release(mark);
  }

  /** Pushes the {@link Tagged} tag of a number. */
  public static void pushTag(Code code, Value value) {
    Class<?> held = value.type().java();
    if (value instanceof Local local && value.type().isTagged()) {
      code.load(int.class, local.slot() + 2);
      if (held == Whole.class) {
        code.call(Tagged.class, "ofWideness", int.class);
      }
    } else {
      code.pushInt(
          held == int.class ? Tagged.INTEGER : held == long.class ? Tagged.LONG : Tagged.DOUBLE);
    }
  }

  private static void box(Code code, Class<?> held) {
    if (held != Whole.class) {
      code.call(Casts.box(held), "valueOf", held);
      return;
    }
    Label wide = new Label();
    Label done = new Label();
    code.asm.visitJumpInsn(IFNE, wide);
    code.asm.visitInsn(L2I);
    box(code, int.class);
    code.asm.visitJumpInsn(GOTO, done);
    code.asm.visitLabel(wide);
    box(code, long.class);
    code.asm.visitLabel(done);
  }

  /** A new local that starts at the value of an Integer or a Long. */
  public static Local counter(Code code, Number start) {
    return code.store(push(code, new Known(start)).java() == int.class ? Type.INT : Type.LONG);
  }

  public static void increase(Code code, Local counter, Value amount) {
    push(code, counter);
    push(code, amount, long.class);
    code.asm.visitInsn(LADD);
    code.assign(counter);
  }
}
