package dev.threadx.compiler.emit.kernel;

import static net.bytebuddy.jar.asm.Opcodes.DADD;
import static net.bytebuddy.jar.asm.Opcodes.DUP;
import static net.bytebuddy.jar.asm.Opcodes.GOTO;
import static net.bytebuddy.jar.asm.Opcodes.IADD;
import static net.bytebuddy.jar.asm.Opcodes.LALOAD;

import dev.threadx.compiler.emit.jvm.Code;
import dev.threadx.compiler.emit.jvm.Primitives;
import dev.threadx.compiler.emit.jvm.Values;
import dev.threadx.compiler.emit.kernel.Lane.Op;
import dev.threadx.compiler.emit.type.Type;
import dev.threadx.compiler.emit.type.Value;
import dev.threadx.compiler.emit.type.Value.Known;
import dev.threadx.compiler.emit.type.Value.Local;
import dev.threadx.compiler.value.operator.Comparison;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.bytebuddy.jar.asm.Label;
import org.jspecify.annotations.Nullable;

/**
 * A kernel on the Vector API, which it finds by reflection so that the module is never required.
 */
final class VectorKernel extends KernelWriter {
  private static final String PACKAGE = "jdk.incubator.vector";
  private static final Map<Op, String> RENAMED = Map.of(Op.SHL, "LSHL", Op.SHR, "ASHR");

  /** Narrower vectors lack instructions that we use, and the API's stand-ins are very slow. */
  private static final int FEWEST_BITS = 256;

  /** Why vectors cannot be used in this JVM, or null if they can. */
  static final @Nullable String UNAVAILABLE = probe();

  /**
   * Before this JDK, packing lanes is missing, or is very slow on narrower vectors than AVX-512.
   */
  private static final boolean CAN_PACK = Runtime.version().feature() >= 23;

  private final int width;

  /** How many addends wait in the spare slots of the results, where they are packed. */
  private @Nullable Local packed;

  VectorKernel(Code code, KernelPlan plan) {
    super(code, plan);
    width = preferredBits() / (whole == int.class ? Integer.SIZE : Long.SIZE);
  }

  @Override
  void beforeLoop(boolean dropsAddends) {
    packed = CAN_PACK && dropsAddends ? Values.counter(code, KernelPlan.SLOTS) : null;
  }

  @Override
  int width() {
    return width;
  }

  @Override
  Type spread(Value number, Class<?> primitive) {
    pushSpecies(primitive);
    Values.push(code, number, primitive);
    code.call(vector(primitive), "broadcast", type("VectorSpecies"), primitive);
    return Type.OBJECT;
  }

  @Override
  Type elements(Local array, Class<?> primitive) {
    Class<?> own = array.type().java().getComponentType();
    pushSpecies(own);
    Values.push(code, array);
    Values.push(code, INDEX);
    code.call(vector(own), "fromArray", type("VectorSpecies"), array.type().java(), int.class);
    if (own != primitive) {
      Class<?> conversion = pushOperator("I2L", "Conversion");
      pushSpecies(primitive);
      code.pushInt(0);
      code.call(type("Vector"), "convertShape", conversion, type("VectorSpecies"), int.class);
      code.cast(vector(primitive));
    }
    return Type.OBJECT;
  }

  @Override
  Type operate(Lane lane, List<Local> inputs) {
    Class<?> vector = vector(primitive(lane));
    if (lane.op == Op.COMPARE) {
      // Lanes of all ones where it holds. A mask of doubles would not serve lanes of longs.
      spread(new Known(0.0), double.class);
      spread(new Known(-1L), long.class);
      code.call(type("Vector"), "reinterpretAsDoubles");
      Values.push(code, inputs.get(0));
      Class<?> test = pushOperator(((Comparison) lane.constant).name(), "Comparison");
      Values.push(code, inputs.get(1));
      code.call(vector(double.class), "compare", test, type("Vector"));
      code.call(vector(double.class), "blend", type("Vector"), type("VectorMask"));
      code.call(type("Vector"), "reinterpretAsLongs");
      return Type.OBJECT;
    }
    Values.push(code, inputs.get(0));
    if (lane.op == Op.REINTERPRET) {
      code.call(type("Vector"), lane.isReal() ? "reinterpretAsDoubles" : "reinterpretAsLongs");
      return Type.OBJECT;
    }
    Class<?> binary = pushOperator(RENAMED.getOrDefault(lane.op, lane.op.name()), "Binary");
    if (inputs.size() == 1) {
      Values.push(code, new Known(lane.constant), whole);
    } else {
      Values.push(code, inputs.get(1));
    }
    code.call(vector, "lanewise", binary, inputs.size() == 1 ? whole : type("Vector"));
    return Type.OBJECT;
  }

  /** The API adds lanes in any order, so they go through the spare slots of the results. */
  @Override
  void addInOrder(Local total, Local lanes) {
    if (packed != null) {
      pack(lanes, packed);
      return;
    }
    Values.push(code, lanes);
    code.call(type("Vector"), "reinterpretAsLongs");
    Values.push(code, RESULTS);
    code.pushInt(KernelPlan.SLOTS);
    code.call(vector(long.class), "intoArray", long[].class, int.class);
    Values.push(code, total);
    for (int i = 0; i < width; i++) {
      addSlot(new Known(KernelPlan.SLOTS + i));
    }
    code.assign(total);
  }

  @Override
  void combine(Op op, Local lanes) {
    Values.push(code, lanes);
    code.call(vector(whole), "reduceLanes", pushOperator(op.name(), "Associative"));
    Values.convert(code, Type.declared(whole), long.class);
  }

  /** Each addition waits for the one before, so leaving the zeros out saves most of their time. */
  private void pack(Local lanes, Local next) {
    Class<?> longs = vector(long.class);
    Values.push(code, lanes);
    code.call(type("Vector"), "reinterpretAsLongs");
    code.asm.visitInsn(DUP);
    Class<?> test = pushOperator("NE", "Comparison");
    Values.push(code, new Known(0L));
    code.call(longs, "compare", test, long.class);
    Local kept = code.store(Type.OBJECT);
    Values.push(code, kept);
    code.call(longs, "compress", type("VectorMask"));
    Values.push(code, RESULTS);
    Values.push(code, next);
    code.call(longs, "intoArray", long[].class, int.class);
    Values.push(code, kept);
    code.call(type("VectorMask"), "trueCount");
    Values.push(code, next);
    code.asm.visitInsn(IADD);
    code.assign(next);
  }

  @Override
  void afterLoop(Local total) {
    if (packed != null) {
      Local slot = Values.counter(code, KernelPlan.SLOTS);
      Label done = new Label();
      Label top = code.here();
      Primitives.compare(code, Comparison.GE, slot, packed, true, done);
      Values.push(code, total);
      addSlot(slot);
      code.assign(total);
      code.asm.visitIincInsn(slot.slot(), 1);
      code.asm.visitJumpInsn(GOTO, top);
      code.asm.visitLabel(done);
    }
  }

  /** Adds the double in a slot of the results to the one on the stack. */
  private void addSlot(Value slot) {
    Values.push(code, RESULTS);
    Values.push(code, slot);
    code.asm.visitInsn(LALOAD);
    code.call(Double.class, "longBitsToDouble", long.class);
    code.asm.visitInsn(DADD);
  }

  /** The spare slots that a plan's code needs, for blocks of up to this length. */
  static int spareSlots(KernelPlan plan, int length) {
    return Kernel.WIDEST_VECTOR / Long.SIZE
        + (CAN_PACK && UNAVAILABLE == null && plan.dropsAddends() ? length : 0);
  }

  /** The species with this kernel's number of lanes. */
  private void pushSpecies(Class<?> primitive) {
    int bits = width * (primitive == int.class ? Integer.SIZE : Long.SIZE);
    code.pushObject(constant(vector(primitive), "SPECIES_" + bits), type("VectorSpecies"));
  }

  private Class<?> pushOperator(String name, String kind) {
    Class<?> type = type("VectorOperators$" + kind);
    code.pushObject(constant(type("VectorOperators"), name), type);
    return type;
  }

  private static @Nullable String probe() {
    Optional<Module> module = ModuleLayer.boot().findModule(PACKAGE);
    if (module.isEmpty()) {
      return "--add-modules " + PACKAGE + " would give a vector loop";
    }
    VectorKernel.class.getModule().addReads(module.get());
    return preferredBits() < FEWEST_BITS ? "this processor's vectors are too narrow" : null;
  }

  private static int preferredBits() {
    try {
      Object species = constant(vector(long.class), "SPECIES_PREFERRED");
      int bits = (Integer) type("VectorSpecies").getMethod("vectorBitSize").invoke(species);
      return Math.min(Integer.highestOneBit(bits), Kernel.WIDEST_VECTOR);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private static Class<?> vector(Class<?> primitive) {
    return type(
        primitive == int.class
            ? "IntVector"
            : primitive == long.class ? "LongVector" : "DoubleVector");
  }

  private static Class<?> type(String name) {
    try {
      return Class.forName(PACKAGE + "." + name);
    } catch (ClassNotFoundException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  private static Object constant(Class<?> owner, String name) {
    try {
      return owner.getField(name).get(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
