package dev.threadx.compiler.emit.kernel;

import static net.bytebuddy.jar.asm.Opcodes.DADD;
import static net.bytebuddy.jar.asm.Opcodes.IADD;
import static net.bytebuddy.jar.asm.Opcodes.IALOAD;
import static net.bytebuddy.jar.asm.Opcodes.IAND;
import static net.bytebuddy.jar.asm.Opcodes.IDIV;
import static net.bytebuddy.jar.asm.Opcodes.IMUL;
import static net.bytebuddy.jar.asm.Opcodes.IOR;
import static net.bytebuddy.jar.asm.Opcodes.ISHL;
import static net.bytebuddy.jar.asm.Opcodes.ISHR;
import static net.bytebuddy.jar.asm.Opcodes.ISUB;
import static net.bytebuddy.jar.asm.Opcodes.IXOR;
import static net.bytebuddy.jar.asm.Type.getType;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Join;
import dev.threadx.compiler.emit.jvm.Primitives;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.kernel.Lane.Op;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.value.operator.Comparison;
import java.util.List;
import java.util.Map;
import net.bytebuddy.jar.asm.Label;

/** A kernel in plain instructions, one element at a time. The JIT may vectorise it by itself. */
final class ScalarKernel extends KernelWriter {
  private static final Map<Op, Integer> OPCODES =
      Map.of(
          Op.ADD, IADD, Op.SUB, ISUB, Op.MUL, IMUL, Op.DIV, IDIV, Op.AND, IAND, Op.OR, IOR, Op.XOR,
          IXOR, Op.SHL, ISHL, Op.SHR, ISHR);

  static final boolean JIT_VECTORISES_SUMS = Runtime.version().feature() >= 21;

  ScalarKernel(Code code, KernelPlan plan) {
    super(code, plan);
  }

  @Override
  int width() {
    return 1;
  }

  @Override
  Type spread(Value number, Class<?> primitive) {
    Values.push(code, number, primitive);
    return Type.declared(primitive);
  }

  @Override
  Type elements(Local array, Class<?> primitive) {
    Class<?> own = array.type().java().getComponentType();
    Values.push(code, array);
    Values.push(code, INDEX);
    code.asm.visitInsn(getType(own).getOpcode(IALOAD));
    Values.convert(code, Type.declared(own), primitive);
    return Type.declared(primitive);
  }

  @Override
  Type operate(Lane lane, List<Local> inputs) {
    Class<?> result = primitive(lane);
    if (lane.op == Op.COMPARE) {
      // With nothing else in its arms, the JIT makes this a conditional move.
      Label no = new Label();
      Join join = new Join(code);
      Primitives.compare(code, (Comparison) lane.constant, inputs.get(0), inputs.get(1), false, no);
      join.add(spread(new Value.Known(-1), result));
      code.asm.visitLabel(no);
      return join.finish(spread(new Value.Known(0), result));
    }
    inputs.forEach(input -> Values.push(code, input));
    if (lane.op == Op.SHL || lane.op == Op.SHR) {
      code.pushInt((Integer) lane.constant);
    }
    Integer opcode = OPCODES.get(lane.op);
    if (opcode != null) {
      code.asm.visitInsn(getType(result).getOpcode(opcode));
    } else if (lane.op == Op.REINTERPRET) {
      code.call(
          Double.class,
          lane.isReal() ? "longBitsToDouble" : "doubleToRawLongBits",
          inputs.get(0).type().java());
    } else {
      code.call(Math.class, lane.op == Op.MIN ? "min" : "max", result, result);
    }
    return Type.declared(result);
  }

  /**
   * The JIT would move a constant term from the addend to the total, and then no longer see a sum
   * that it can vectorise. An or with a zero that it does not know of keeps the addend whole.
   */
  @Override
  Local operand(KernelPlan.Reduction reduction, Local lanes) {
    Op last = reduction.lane().op;
    if (!JIT_VECTORISES_SUMS || reduction.op() != Op.ADD || (last != Op.ADD && last != Op.SUB)) {
      return lanes;
    }
    Values.push(code, lanes);
    Values.push(code, END);
    code.pushInt(Integer.SIZE - 1);
    code.asm.visitInsn(ISHR);
    Values.convert(code, Type.INT, whole);
    code.asm.visitInsn(getType(whole).getOpcode(IOR));
    return code.store(lanes.type());
  }

  @Override
  void addInOrder(Local total, Local lanes) {
    Values.push(code, total);
    Values.push(code, lanes);
    code.asm.visitInsn(DADD);
    code.assign(total);
  }

  @Override
  void combine(Op op, Local lanes) {
    Values.push(code, lanes, long.class);
  }
}
