package dev.threadx.compiler.emit.type;

import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.number.Wholes;
import dev.threadx.compiler.value.operator.Arithmetic;
import java.util.function.LongBinaryOperator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The least and the greatest that a whole number can be. It shows which checks can go. */
public record Bounds(long min, long max) {
  public static final Bounds INT = new Bounds(Integer.MIN_VALUE, Integer.MAX_VALUE);
  public static final Bounds LONG = new Bounds(Long.MIN_VALUE, Long.MAX_VALUE);

  public static final Bounds EXACT_IN_DOUBLE = new Bounds(-(1L << 53), 1L << 53);

  /** The bounds of the result, or null if the operation might fail or give a double. */
  public static @Nullable Bounds of(Arithmetic operator, Bounds a, Bounds b) {
    try {
      return switch (operator) {
        case ADD, SUM -> corners(Wholes::add, a, b);
        case SUB -> corners(Wholes::sub, a, b);
        case MUL -> corners(Wholes::mul, a, b);
        case NEG -> corners((n, unused) -> Wholes.neg(n), a, a);
        case NOT -> new Bounds(~a.max, ~a.min);
        case ABS -> new Bounds(0, corners((n, unused) -> Wholes.abs(n), a, a).max);
        case SHL -> corners(Wholes::shl, a, b);
        case SHR -> corners(Wholes::shr, a, b);
        case QUOT -> b.holds(0) ? null : corners(Wholes::quot, a, b);
        case FLOOR_DIV -> b.holds(0) ? null : corners(Wholes::floorDiv, a, b);
        case MOD ->
            b.holds(0) ? null : b.min > 0 ? new Bounds(0, b.max - 1) : new Bounds(b.min + 1, 0);
        case REM -> b.holds(0) ? null : a.union(new Bounds(0, 0));
        case AND -> a.min >= 0 || b.min >= 0 ? new Bounds(0, (b.min >= 0 ? b : a).max) : bits(a, b);
        case OR, XOR -> bits(a, b);
        case DIV, POW -> null;
      };
    } catch (Fault possible) {
      return null;
    }
  }

  /** The bounds of the result of an operation that might fail, where it does not. */
  public static Bounds unlessItFails(Arithmetic operator, Bounds a, Bounds b) {
    return switch (operator) {
      case MOD -> b.union(new Bounds(0, 0));
      case REM -> a.union(new Bounds(0, 0));
      case QUOT, FLOOR_DIV -> a.min == Long.MIN_VALUE ? LONG : a.union(new Bounds(-a.max, -a.min));
      default -> LONG;
    };
  }

  public boolean holds(long value) {
    return min <= value && value <= max;
  }

  public boolean fitsInt() {
    return Numbers.fitsInt(min) && Numbers.fitsInt(max);
  }

  public boolean isExactInDouble() {
    return Wholes.isExactInDouble(min) && Wholes.isExactInDouble(max);
  }

  /** The exponent, if this is one constant that is a power of two; else -1. */
  public int log2() {
    return min == max && min > 0 && Long.bitCount(min) == 1 ? Long.numberOfTrailingZeros(min) : -1;
  }

  public Bounds union(Bounds other) {
    return new Bounds(Math.min(min, other.min), Math.max(max, other.max));
  }

  /** For an operation that is monotonic in each operand. */
  private static Bounds corners(LongBinaryOperator f, Bounds a, Bounds b) {
    long[] corners = {
      f.applyAsLong(a.min, b.min),
      f.applyAsLong(a.min, b.max),
      f.applyAsLong(a.max, b.min),
      f.applyAsLong(a.max, b.max)
    };
    return new Bounds(
        LongStream.of(corners).min().orElseThrow(), LongStream.of(corners).max().orElseThrow());
  }

  /** Everything that takes no more bits than the operands do. */
  private static Bounds bits(Bounds a, Bounds b) {
    Bounds both = a.union(b);
    long widest = Math.max(Math.max(both.max, ~both.min), 1);
    long mask = -1L >>> Long.numberOfLeadingZeros(widest);
    return new Bounds(both.min < 0 ? ~mask : 0, mask);
  }
}
