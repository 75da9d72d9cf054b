package dev.threadx.compiler.emit.jvm;

import static net.bytebuddy.jar.asm.Opcodes.DCMPG;
import static net.bytebuddy.jar.asm.Opcodes.DCMPL;
import static net.bytebuddy.jar.asm.Opcodes.DCONST_0;
import static net.bytebuddy.jar.asm.Opcodes.DUP2;
import static net.bytebuddy.jar.asm.Opcodes.IADD;
import static net.bytebuddy.jar.asm.Opcodes.IAND;
import static net.bytebuddy.jar.asm.Opcodes.IDIV;
import static net.bytebuddy.jar.asm.Opcodes.IFEQ;
import static net.bytebuddy.jar.asm.Opcodes.IFGE;
import static net.bytebuddy.jar.asm.Opcodes.IFGT;
import static net.bytebuddy.jar.asm.Opcodes.IFLE;
import static net.bytebuddy.jar.asm.Opcodes.IFLT;
import static net.bytebuddy.jar.asm.Opcodes.IFNE;
import static net.bytebuddy.jar.asm.Opcodes.IF_ICMPEQ;
import static net.bytebuddy.jar.asm.Opcodes.IMUL;
import static net.bytebuddy.jar.asm.Opcodes.INEG;
import static net.bytebuddy.jar.asm.Opcodes.IOR;
import static net.bytebuddy.jar.asm.Opcodes.IREM;
import static net.bytebuddy.jar.asm.Opcodes.ISHR;
import static net.bytebuddy.jar.asm.Opcodes.ISUB;
import static net.bytebuddy.jar.asm.Opcodes.IXOR;
import static net.bytebuddy.jar.asm.Opcodes.LCMP;
import static net.bytebuddy.jar.asm.Opcodes.NOP;
import static net.bytebuddy.jar.asm.Type.getType;

import dev.threadx.compiler.emit.type.Bounds;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.link.ArithmeticOp;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.number.Wholes;
import dev.threadx.compiler.value.operator.Arithmetic;
import dev.threadx.compiler.value.operator.Casts;
import dev.threadx.compiler.value.operator.Comparison;
import java.util.List;
import net.bytebuddy.jar.asm.Label;
import org.jspecify.annotations.Nullable;

/**
 * Operators on unboxed numbers. An instruction stands in for the method of the value package only
 * where the operands' {@link Bounds} show that the two agree.
 */
public final class Primitives {
  private Primitives() {}

  public static boolean areNumbers(List<Value> values) {
    return values.stream().allMatch(value -> value.type().isNumber());
  }

  /** Null, with nothing written, where the types of the operands don't settle the result's. */
  public static @Nullable Type arithmetic(Code code, ArithmeticOp op, List<Value> args, Site site) {
    Arithmetic operator = op.operator();
    Type left = args.get(0).type();
    Type right = args.get(args.size() - 1).type();
    boolean exactDivision =
        operator == Arithmetic.DIV
            && left.bounds().isExactInDouble()
            && right.bounds().isExactInDouble()
            && !right.bounds().holds(0);
    if (left.isWhole() && right.isWhole() && !exactDivision) {
      return operator == Arithmetic.POW && right.bounds().min() < 0
          ? null
          : whole(code, op, args, site);
    }
    if (operator.isBitwise()) {
      return null;
    }
    args.forEach(arg -> Values.push(code, arg, double.class));
    int opcode =
        operator == Arithmetic.DIV ? IDIV : operator == Arithmetic.QUOT ? NOP : opcode(operator);
    if (opcode == NOP) {
      code.call(op.method(double.class));
    } else {
      code.asm.visitInsn(getType(double.class).getOpcode(opcode));
    }
    return Type.DOUBLE;
  }

  /** Null, with nothing written, for a cast that is not from a primitive to a primitive. */
  public static @Nullable Type cast(Code code, Value value, Class<?> to, Site site) {
    Type from = value.type();
    if (to == double.class) {
      Values.push(code, value, to);
      return Type.DOUBLE;
    }
    if (!from.isWhole() || (to != long.class && to != int.class)) {
      return null;
    }
    if (to == long.class || from.bounds().fitsInt()) {
      Values.push(code, value, to);
      return Type.declared(to).within(from.bounds());
    }
    Values.push(code, value, long.class);
    code.at(site, () -> code.call(Casts.class, "toInt", long.class));
    return Type.INT;
  }

  /** Jumps to {@code target} if the comparison's result is {@code when}. */
  public static void compare(
      Code code, Comparison operator, Value a, Value b, boolean when, Label target) {
    int jump =
        switch (operator) {
          case EQ -> when ? IFEQ : IFNE;
          case NE -> when ? IFNE : IFEQ;
          case LT -> when ? IFLT : IFGE;
          case LE -> when ? IFLE : IFGT;
          case GT -> when ? IFGT : IFLE;
          case GE -> when ? IFGE : IFLT;
        };
    if (a.type().java() == int.class && b.type().java() == int.class) {
      Values.push(code, a);
      Values.push(code, b);
      code.asm.visitJumpInsn(jump + IF_ICMPEQ - IFEQ, target);
      return;
    }
    if (a.type().isWhole() && b.type().isWhole()) {
      Values.push(code, a, long.class);
      Values.push(code, b, long.class);
      code.asm.visitInsn(LCMP);
    } else {
      pushAsDoubles(code, a, b);
      // NaN must land on the side that makes the comparison false.
      code.asm.visitInsn(operator == Comparison.LT || operator == Comparison.LE ? DCMPG : DCMPL);
    }
    code.asm.visitJumpInsn(jump, target);
  }

  /**
   * Pushes {@code a} if the comparison holds or it is NaN, and else {@code b}. Each keeps its
   * class.
   */
  public static Type pick(Code code, Comparison holds, Value a, Value b) {
    Label first = new Label();
    Join join = new Join(code);
    compare(code, holds, a, b, true, first);
    if (!a.type().isWhole()) {
      compare(code, Comparison.NE, a, a, true, first);
    }
    join.add(Values.push(code, b));
    code.asm.visitLabel(first);
    return join.finish(Values.push(code, a));
  }

  /** Pushes two doubles that compare as the two values do. */
  private static void pushAsDoubles(Code code, Value a, Value b) {
    boolean leftRounds = a.type().isWhole() && !a.type().bounds().isExactInDouble();
    boolean rightRounds = b.type().isWhole() && !b.type().bounds().isExactInDouble();
    if (!leftRounds && !rightRounds) {
      Values.push(code, a, double.class);
      Values.push(code, b, double.class);
      return;
    }
    if (rightRounds) {
      code.asm.visitInsn(DCONST_0);
    }
    Values.push(code, leftRounds ? a : b, long.class);
    Values.push(code, leftRounds ? b : a, double.class);
    code.call(Numbers.class, "compare", long.class, double.class);
    if (leftRounds) {
      code.asm.visitInsn(DCONST_0);
    }
  }

  private static Type whole(Code code, ArithmeticOp op, List<Value> args, Site site) {
    Arithmetic operator = op.operator();
    Bounds right = args.get(args.size() - 1).type().bounds();
    Bounds safe = Bounds.of(operator, args.get(0).type().bounds(), right);
    boolean ints = args.stream().allMatch(arg -> arg.type().java() == int.class);
    boolean staysInt = ints && safe != null && safe.fitsInt();
    Class<?> width = staysInt ? int.class : long.class;
    if (safe != null && opcode(operator) != NOP) {
      args.forEach(arg -> Values.push(code, arg, width));
      code.asm.visitInsn(getType(width).getOpcode(opcode(operator)));
    } else if (right.log2() >= 0 && operator == Arithmetic.MOD) {
      Values.push(code, args.get(0), width);
      Values.push(code, new Value.Known(right.max() - 1), width);
      code.asm.visitInsn(getType(width).getOpcode(IAND));
    } else if (right.log2() >= 0 && operator == Arithmetic.FLOOR_DIV) {
      Values.push(code, args.get(0), width);
      code.pushInt(right.log2());
      code.asm.visitInsn(getType(width).getOpcode(ISHR));
    } else if (right.min() > 0
        && (operator == Arithmetic.MOD || operator == Arithmetic.FLOOR_DIV)) {
      Class<?> operands =
          args.stream().allMatch(arg -> arg.type().bounds().fitsInt()) ? int.class : long.class;
      args.forEach(arg -> Values.push(code, arg, operands));
      code.call(
          Wholes.class,
          operator == Arithmetic.MOD ? "modPositive" : "floorDivPositive",
          operands,
          operands);
      Values.convert(code, Type.declared(operands), width);
    } else {
      args.forEach(arg -> Values.push(code, arg, long.class));
      if (safe != null) {
        code.call(op.method(long.class));
        Values.convert(code, Type.LONG, width);
      } else {
        code.at(site, () -> code.call(op.method(long.class)));
      }
    }
    if (operator == Arithmetic.DIV) {
      return Type.DOUBLE;
    }
    Bounds bounds =
        safe != null ? safe : Bounds.unlessItFails(operator, args.get(0).type().bounds(), right);
    if (staysInt || args.stream().anyMatch(arg -> arg.type().java() == long.class)) {
      return Type.declared(width).within(bounds);
    }
    // The result is a Long if it needs to be, or if an operand was one.
    code.asm.visitInsn(DUP2);
    code.call(Numbers.class, "wideness", long.class);
    for (Value arg : args) {
      if (arg instanceof Value.Local local && local.type().java() == Type.Whole.class) {
        code.load(int.class, local.slot() + 2);
        code.asm.visitInsn(IOR);
      }
    }
    return Type.WHOLE.within(bounds);
  }

  private static int opcode(Arithmetic operator) {
    return switch (operator) {
      case ADD, SUM -> IADD;
      case SUB -> ISUB;
      case MUL -> IMUL;
      case QUOT -> IDIV;
      case REM -> IREM;
      case NEG -> INEG;
      case AND -> IAND;
      case OR -> IOR;
      case XOR -> IXOR;
      default -> NOP;
    };
  }
}
