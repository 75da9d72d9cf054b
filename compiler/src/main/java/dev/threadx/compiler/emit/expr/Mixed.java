package dev.threadx.compiler.emit.expr;

import static net.bytebuddy.jar.asm.Opcodes.D2L;
import static net.bytebuddy.jar.asm.Opcodes.GOTO;
import static net.bytebuddy.jar.asm.Opcodes.IFEQ;
import static net.bytebuddy.jar.asm.Opcodes.IOR;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Primitives;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.type.Bounds;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.link.ArithmeticOp;
import dev.threadx.compiler.link.ComparisonOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.value.number.Tagged;
import dev.threadx.compiler.value.operator.Arithmetic;
import dev.threadx.compiler.value.operator.Comparison;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.Label;

/**
 * Arithmetic on values that are now an Integer, now a Long and now a Double, without a box or a
 * branch for each operator. It computes as {@link Tagged} describes, and misses where that ends.
 */
public final class Mixed {
  private static final Set<Arithmetic> OPERATORS =
      EnumSet.of(Arithmetic.ADD, Arithmetic.SUB, Arithmetic.MUL, Arithmetic.DIV);

  private Mixed() {}

  static boolean handles(Operation operation) {
    return operation instanceof ComparisonOp
        || (operation instanceof ArithmeticOp op && OPERATORS.contains(op.operator()));
  }

  static boolean applies(Operation operation, List<Value> args) {
    return handles(operation)
        && args.stream().anyMatch(arg -> arg.type().equals(Type.MIXED))
        && args.stream()
            .allMatch(arg -> arg.type().equals(Type.MIXED) || arg.type().unboxed().isNumber());
  }

  /** Unboxes any of the three classes, and misses on anything else. */
  static Value guard(Code code, Value value, Label miss) {
    Label done = new Label();
    for (Class<?> box : List.of(Double.class, Integer.class, Long.class)) {
      Label other = box == Long.class ? miss : new Label();
      Value number = exact(code, Guards.guard(code, value, Type.exactly(box), other), miss);
      Values.push(code, number, double.class);
      Values.pushTag(code, number);
      if (box != Long.class) {
        code.asm.visitJumpInsn(GOTO, done);
        code.asm.visitLabel(other);
      }
    }
    code.asm.visitLabel(done);
    return code.store(Type.MIXED);
  }

  static Type push(Code code, Operation operation, List<Value> args, Label miss) {
    Value a = exact(code, args.get(0), miss);
    Value b = exact(code, args.get(1), miss);
    if (operation instanceof ComparisonOp comparison) {
      return Branches.materialize(
          code, no -> Primitives.compare(code, comparison.operator(), real(a), real(b), false, no));
    }
    ArithmeticOp arithmetic = (ArithmeticOp) operation;
    Values.push(code, real(a), double.class);
    Values.push(code, real(b), double.class);
    code.call(arithmetic.method(double.class));
    Local result = code.store(Type.DOUBLE);
    boolean divides = arithmetic.operator() == Arithmetic.DIV;
    if (a.type().java() == double.class || b.type().java() == double.class) {
      return Values.push(code, result);
    }
    // For a division, this finds a whole number over whole zero.
    Values.push(code, result);
    code.call(Tagged.class, "isExact", double.class);
    code.asm.visitJumpInsn(IFEQ, miss);
    if (divides) {
      return Values.push(code, result);
    }
    Values.pushTag(code, a);
    Values.pushTag(code, b);
    code.asm.visitInsn(IOR);
    Local tags = code.store(Type.INT);
    Values.push(code, result);
    if (arithmetic.operator() == Arithmetic.MUL) {
      Values.push(code, tags);
      code.call(Tagged.class, "product", double.class, int.class);
    }
    Values.push(code, result);
    Values.push(code, tags);
    code.call(Tagged.class, "tagOfResult", double.class, int.class);
    return Type.MIXED;
  }

  /** Writes one case for a Double and one for the rest. Neither may fall through. */
  public static void byTag(Code code, Local value, Consumer<Value> body) {
    Label whole = new Label();
    Local tag = new Local(Type.INT, value.slot() + 2);
    Primitives.compare(code, Comparison.NE, tag, new Value.Known(Tagged.DOUBLE), true, whole);
    body.accept(real(value));
    code.asm.visitLabel(whole);
    Values.push(code, real(value));
    code.asm.visitInsn(D2L);
    Values.push(code, tag);
    body.accept(code.store(Type.WHOLE.within(Bounds.EXACT_IN_DOUBLE)));
  }

  /** The number unboxed, once it is sure that a double holds it. */
  private static Value exact(Code code, Value value, Label miss) {
    Value number = Values.unbox(code, value);
    if (number.type().isWhole() && !number.type().bounds().isExactInDouble()) {
      Values.push(code, number, double.class);
      code.call(Tagged.class, "isExact", double.class);
      code.asm.visitJumpInsn(IFEQ, miss);
      if (number instanceof Local local) {
        return new Local(local.type().within(Bounds.EXACT_IN_DOUBLE), local.slot());
      }
    }
    return number;
  }

  private static Value real(Value value) {
    return value instanceof Local local && local.type().equals(Type.MIXED)
        ? new Local(Type.DOUBLE, local.slot())
        : value;
  }
}
