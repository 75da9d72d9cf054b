package dev.threadx.compiler.emit.kernel;

import static net.bytebuddy.jar.asm.Opcodes.AALOAD;
import static net.bytebuddy.jar.asm.Opcodes.GOTO;
import static net.bytebuddy.jar.asm.Opcodes.LALOAD;
import static net.bytebuddy.jar.asm.Opcodes.LASTORE;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Primitives;
import dev.threadx.compiler.emit.jvm.Unit;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.kernel.KernelPlan.Reduction;
import dev.threadx.compiler.emit.kernel.Lane.Op;
import dev.threadx.compiler.emit.type.Bounds;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Value.Known;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.value.operator.Comparison;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import net.bytebuddy.jar.asm.Label;

/** Writes the loop of a {@link Kernel.Block}. A subclass says how the lanes are held. */
abstract class KernelWriter {
  private static final MethodType RUN =
      MethodType.methodType(void.class, Object[].class, int.class, int.class, long[].class);
  private static final Local OPERANDS = new Local(Type.OBJECT, 1);
  static final Local END = new Local(Type.INT, 3);
  static final Local INDEX = new Local(Type.INT, 2);
  static final Local RESULTS = new Local(Type.OBJECT, 4);

  final Code code;

  /** {@code int} or {@code long}. */
  final Class<?> whole;

  private final KernelPlan plan;
  private final List<Local> operands = new ArrayList<>();
  private final Map<Lane, Local> computed = new HashMap<>();

  KernelWriter(Code code, KernelPlan plan) {
    this.code = code;
    this.plan = plan;
    this.whole = plan.math.narrow ? int.class : long.class;
  }

  static Unit generate(KernelPlan plan, BiFunction<Code, KernelPlan, KernelWriter> writer) {
    Unit.Member run = new Unit.Member("run", RUN, code -> writer.apply(code, plan).write());
    return Unit.ofInstance(Unit.HOME, "Block", Kernel.Block.class, List.of(run));
  }

  /** How many elements one round takes. */
  abstract int width();

  /** Pushes a number in every lane. */
  abstract Type spread(Value number, Class<?> primitive);

  /** Pushes the elements at {@link #INDEX}. */
  abstract Type elements(Local array, Class<?> primitive);

  abstract Type operate(Lane lane, List<Local> inputs);

  /** Adds the lanes to a {@code double}, from first to last. */
  abstract void addInOrder(Local total, Local lanes);

  /** {@code dropsAddends} is that of the plan. */
  void beforeLoop(boolean dropsAddends) {}

  /** Completes a sum of doubles. */
  void afterLoop(Local total) {}

  /** Pushes the lanes, combined into one {@code long}. */
  abstract void combine(Op op, Local lanes);

  /** What goes into a reduction of whole numbers. */
  Local operand(Reduction reduction, Local lanes) {
    return lanes;
  }

  final Class<?> primitive(Lane lane) {
    return lane.isReal() ? double.class : whole;
  }

  private void write() {
    for (KernelPlan.Operand operand : plan.operands) {
      Values.push(code, OPERANDS);
      code.pushInt(operands.size());
      code.asm.visitInsn(AALOAD);
      Values.convert(code, Type.OBJECT, operand.type());
      operands.add(code.store(Type.declared(operand.type())));
    }
    Map<Integer, Local> totals = new TreeMap<>();
    Set<Lane> visited = new HashSet<>();
    plan.reductions.forEach(
        (slot, reduction) -> {
          hoist(reduction.lane(), visited);
          totals.put(slot, code.store(start(slot, reduction)));
        });
    beforeLoop(plan.dropsAddends());
    Label done = new Label();
    Label top = code.here();
    Primitives.compare(code, Comparison.GE, INDEX, END, true, done);
    plan.reductions.forEach(
        (slot, reduction) -> accumulate(reduction, Objects.requireNonNull(totals.get(slot))));
    code.asm.visitIincInsn(INDEX.slot(), width());
    code.asm.visitJumpInsn(GOTO, top);
    code.asm.visitLabel(done);
    plan.reductions.forEach(
        (slot, reduction) -> finish(slot, reduction, Objects.requireNonNull(totals.get(slot))));
    code.returnAs(void.class);
  }

  /** A sum of doubles goes on from the last block's. */
  private Type start(int slot, Reduction reduction) {
    if (!reduction.lane().isReal()) {
      return spread(new Known(reduction.start()), whole);
    }
    Values.push(code, RESULTS);
    code.pushInt(slot);
    code.asm.visitInsn(LALOAD);
    code.call(Double.class, "longBitsToDouble", long.class);
    return Type.DOUBLE;
  }

  private void accumulate(Reduction reduction, Local total) {
    Local lanes = compute(reduction.lane());
    if (reduction.lane().isReal()) {
      addInOrder(total, lanes);
    } else {
      operate(
          new Lane(reduction.op(), List.of(), 0, Bounds.LONG),
          List.of(total, operand(reduction, lanes)));
      code.assign(total);
    }
  }

  private void finish(int slot, Reduction reduction, Local total) {
    if (reduction.lane().isReal()) {
      afterLoop(total);
    }
    Values.push(code, RESULTS);
    code.pushInt(slot);
    if (reduction.lane().isReal()) {
      Values.push(code, total);
      code.call(Double.class, "doubleToRawLongBits", double.class);
    } else {
      combine(reduction.op(), total);
    }
    code.asm.visitInsn(LASTORE);
  }

  /** Writes what is the same for every element before the loop. */
  private void hoist(Lane lane, Set<Lane> visited) {
    if (lane.op == Op.CONSTANT || lane.op == Op.VARIABLE) {
      compute(lane);
    } else if (visited.add(lane)) {
      lane.inputs.forEach(input -> hoist(input, visited));
    }
  }

  private Local compute(Lane lane) {
    Local local = computed.get(lane);
    if (local == null) {
      Type type =
          switch (lane.op) {
            case CONSTANT -> spread(new Known(lane.constant), primitive(lane));
            case VARIABLE -> spread(operands.get((Integer) lane.constant), primitive(lane));
            case ELEMENT -> elements(operands.get((Integer) lane.constant), primitive(lane));
            default -> operate(lane, lane.inputs.stream().map(this::compute).toList());
          };
      local = code.store(type);
      computed.put(lane, local);
    }
    return local;
  }
}
