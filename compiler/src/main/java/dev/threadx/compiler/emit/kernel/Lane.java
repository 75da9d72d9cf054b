package dev.threadx.compiler.emit.kernel;

import dev.threadx.compiler.emit.type.Bounds;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One step of a {@link Kernel}'s straight-line code, for one element or a vector of them. Whole
 * numbers wrap here, and a condition is a whole number of all ones or all zeros. Equal only to
 * itself.
 */
final class Lane {
  /** The few operations that both the scalar and the vector code have. */
  enum Op {
    /** The element of the array whose operand number is the constant. */
    ELEMENT,
    /** The element of a range, which only says which element of an array is meant. */
    INDEX,
    /** The number whose operand number is the constant. */
    VARIABLE,
    CONSTANT,
    ADD,
    SUB,
    MUL,
    DIV,
    AND,
    OR,
    XOR,
    /** By the constant. */
    SHL,
    SHR,
    MIN,
    MAX,
    /** Of two doubles, by the constant, which is a Comparison. */
    COMPARE,
    /** A double's bits as a whole number, or the other way. */
    REINTERPRET
  }

  final Op op;
  final List<Lane> inputs;
  final Object constant;

  /** Null for a double. */
  final @Nullable Bounds bounds;

  Lane(Op op, List<Lane> inputs, Object constant, @Nullable Bounds bounds) {
    this.op = op;
    this.inputs = inputs;
    this.constant = constant;
    this.bounds = bounds;
  }

  boolean isReal() {
    return bounds == null;
  }

  Bounds range() {
    return Objects.requireNonNull(bounds);
  }
}
