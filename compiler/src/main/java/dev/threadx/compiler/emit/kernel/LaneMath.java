package dev.threadx.compiler.emit.kernel;

import dev.threadx.compiler.emit.kernel.Lane.Op;
import dev.threadx.compiler.emit.type.Bounds;
import dev.threadx.compiler.value.operator.Arithmetic;
import dev.threadx.compiler.value.operator.Comparison;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The language's operators, spelt in {@link Lane}s with no branch. Each is built only where the
 * bounds show that it cannot fail or wrap, and so gives what the value package would.
 */
public final class LaneMath {
  private static final Bounds MASK = new Bounds(-1, 0);
  private static final int LARGEST_EXPONENT = 8;

  /** Adding a whole number of up to 51 bits to the bits of this double adds it to its value. */
  private static final double CARRIER = 0x1.8p52;

  /** Says why there is no kernel, at least for these bounds. */
  public static final class Unfit extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Unfit(String reason) {
      super(reason, null, false, false);
    }
  }

  /** Whether whole lanes have 32 bits rather than 64. There are no doubles among them then. */
  final boolean narrow;

  LaneMath(boolean narrow) {
    this.narrow = narrow;
  }

  Lane whole(long value) {
    return lane(Op.CONSTANT, List.of(), value, new Bounds(value, value));
  }

  Lane real(double value) {
    return lane(Op.CONSTANT, List.of(), value, null);
  }

  Lane arithmetic(Arithmetic operator, Lane a, Lane b) {
    if (a.isReal() || b.isReal() || (operator == Arithmetic.DIV && !b.range().holds(0))) {
      return onReals(operator, toReal(a), toReal(b));
    }
    return switch (operator) {
      case ADD, SUM -> checked(Op.ADD, operator, a, b);
      case MUL -> multiply(a, b);
      case SUB, AND, OR, XOR -> checked(Op.valueOf(operator.name()), operator, a, b);
      case NEG -> arithmetic(Arithmetic.SUB, whole(0), a);
      case NOT -> arithmetic(Arithmetic.SUB, whole(-1), a);
      case ABS -> within(withSignOf(a, a), bounds(operator, a, a));
      case SHL, SHR -> shift(operator, a, constant(b, 0, narrow ? 31 : 63));
      case FLOOR_DIV -> floorDiv(a, constant(b, 1, Integer.MAX_VALUE));
      case QUOT ->
          withSignOf(a, arithmetic(Arithmetic.FLOOR_DIV, arithmetic(Arithmetic.ABS, a, a), b));
      case REM -> withSignOf(a, arithmetic(Arithmetic.MOD, arithmetic(Arithmetic.ABS, a, a), b));
      case MOD -> mod(a, constant(b, 1, Integer.MAX_VALUE));
      case POW -> {
        Lane power = whole(1);
        for (long i = constant(b, 0, LARGEST_EXPONENT); i > 0; i--) {
          power = arithmetic(Arithmetic.MUL, power, a);
        }
        yield power;
      }
      case DIV -> throw new Unfit("a divisor may be zero");
    };
  }

  Lane compare(Comparison operator, Lane a, Lane b) {
    if (a.isReal() || b.isReal()) {
      return lane(Op.COMPARE, List.of(toReal(a), toReal(b)), operator, MASK);
    }
    return switch (operator) {
      case LT -> sign(minus(a, b));
      case GT -> sign(minus(b, a));
      case LE -> compare(Comparison.LT, a, arithmetic(Arithmetic.ADD, b, whole(1)));
      case GE -> compare(Comparison.GT, a, arithmetic(Arithmetic.SUB, b, whole(1)));
      case NE -> not(compare(Comparison.EQ, a, b));
      case EQ -> {
        Lane differing = b.range().equals(new Bounds(0, 0)) ? a : arithmetic(Arithmetic.XOR, a, b);
        Lane below = bits(Op.SUB, differing, whole(1));
        // Only zero is negative neither as it is nor when negated.
        yield sign(
            differing.range().min() >= 0
                ? below
                : bits(
                    Op.XOR, bits(Op.OR, differing, bits(Op.SUB, whole(0), differing)), whole(-1)));
      }
    };
  }

  Lane not(Lane mask) {
    Lane signed = signed(mask);
    if (signed != null
        && signed.op == Op.XOR
        && signed.inputs.get(1).range().equals(new Bounds(-1, -1))) {
      return sign(signed.inputs.get(0));
    }
    return signed != null
        ? sign(bits(Op.XOR, signed, whole(-1)))
        : within(bits(Op.XOR, mask, whole(-1)), MASK);
  }

  Lane and(Lane mask, Lane other) {
    return combine(Op.AND, mask, other, other.range().union(new Bounds(0, 0)));
  }

  Lane or(Lane mask, Lane other) {
    return combine(Op.OR, mask, other, MASK);
  }

  Lane select(Lane mask, Lane yes, Lane no) {
    if (yes.isReal() != no.isReal()) {
      throw new Unfit("a choice is between a whole number and a double");
    }
    if (yes.isReal()) {
      return reinterpret(select(mask, reinterpret(yes), reinterpret(no)));
    }
    Lane picked = bits(Op.XOR, no, bits(Op.AND, mask, bits(Op.XOR, yes, no)));
    return within(picked, yes.range().union(no.range()));
  }

  Lane toReal(Lane value) {
    if (value.isReal()) {
      return value;
    }
    Bounds range = value.range();
    if (range.min() == range.max() && range.isExactInDouble()) {
      return real((double) range.min());
    }
    if (range.min() < -(1L << 51) || range.max() >= 1L << 51) {
      throw new Unfit("a whole number is too large to meet a double");
    }
    Lane carried = reinterpret(bits(Op.ADD, value, whole(Double.doubleToLongBits(CARRIER))));
    return lane(Op.SUB, List.of(carried, real(CARRIER)), 0, null);
  }

  Lane reinterpret(Lane value) {
    return lane(Op.REINTERPRET, List.of(value), 0, value.isReal() ? Bounds.LONG : null);
  }

  /** An operation on bits, which may wrap. */
  Lane bits(Op op, Lane a, Lane b) {
    return lane(op, List.of(a, b), 0, narrow ? Bounds.INT : Bounds.LONG);
  }

  Lane shift(Arithmetic direction, Lane a, long distance) {
    Bounds result = bounds(direction, a, whole(distance));
    return lane(direction == Arithmetic.SHL ? Op.SHL : Op.SHR, List.of(a), (int) distance, result);
  }

  Lane lane(Op op, List<Lane> inputs, Object constant, @Nullable Bounds bounds) {
    if (narrow && (bounds == null || !bounds.fitsInt())) {
      throw new Unfit("a value needs more than 32 bits");
    }
    return new Lane(op, inputs, constant, bounds);
  }

  private Lane onReals(Arithmetic operator, Lane a, Lane b) {
    return switch (operator) {
      case ADD, SUB, MUL, DIV -> lane(Op.valueOf(operator.name()), List.of(a, b), 0, null);
      case NEG -> reinterpret(bits(Op.XOR, reinterpret(a), whole(Long.MIN_VALUE)));
      case ABS -> reinterpret(bits(Op.AND, reinterpret(a), whole(Long.MAX_VALUE)));
      default -> throw new Unfit(operator.symbol() + " on doubles has no branch-free form");
    };
  }

  /** Multiplies by a rounded-up reciprocal, with enough bits to be exact for every value of a. */
  private Lane floorDiv(Lane a, long divisor) {
    if (Long.bitCount(divisor) == 1) {
      return shift(Arithmetic.SHR, a, Long.numberOfTrailingZeros(divisor));
    }
    Lane lowest = whole(Math.floorDiv(a.range().min(), divisor));
    Lane natural = minus(a, arithmetic(Arithmetic.MUL, lowest, whole(divisor)));
    int precision =
        2 * Long.SIZE
            - Long.numberOfLeadingZeros(natural.range().max())
            - Long.numberOfLeadingZeros(divisor);
    if (precision >= (narrow ? 31 : 63)) {
      throw new Unfit("a dividend is too large");
    }
    Lane scaled = arithmetic(Arithmetic.MUL, natural, whole((1L << precision) / divisor + 1));
    return arithmetic(Arithmetic.ADD, shift(Arithmetic.SHR, scaled, precision), lowest);
  }

  private Lane mod(Lane a, long divisor) {
    Lane rest =
        Long.bitCount(divisor) == 1
            ? bits(Op.AND, a, whole(divisor - 1))
            : bits(Op.SUB, a, bits(Op.MUL, floorDiv(a, divisor), whole(divisor)));
    return within(rest, new Bounds(0, divisor - 1));
  }

  /** {@code value}, negated where {@code signed} is negative. */
  private Lane withSignOf(Lane signed, Lane value) {
    Lane negative = sign(signed);
    Lane result = bits(Op.SUB, bits(Op.XOR, value, negative), negative);
    return within(result, value.range().union(bounds(Arithmetic.NEG, value, value)));
  }

  private Lane sign(Lane value) {
    return lane(Op.SHR, List.of(value), narrow ? 31 : 63, MASK);
  }

  /** The lane whose sign this mask is, if it is one's. */
  private @Nullable Lane signed(Lane mask) {
    return mask.op == Op.SHR && mask.constant.equals(narrow ? 31 : 63) ? mask.inputs.get(0) : null;
  }

  /** Sign bits combine as well as masks do, and one shift then serves for all of them. */
  private Lane combine(Op op, Lane a, Lane b, Bounds bounds) {
    Lane left = signed(a);
    Lane right = signed(b);
    return left != null && right != null
        ? sign(bits(op, left, right))
        : within(bits(op, a, b), bounds);
  }

  /** Vectors of longs have no multiplication on most processors, so a constant gets shifts. */
  private Lane multiply(Lane a, Lane b) {
    Lane product = checked(Op.MUL, Arithmetic.MUL, a, b);
    long factor = b.range().min();
    if (product.op != Op.MUL
        || factor != b.range().max()
        || factor < 2
        || Long.bitCount(factor) > 2) {
      return product;
    }
    Lane high = shift(Arithmetic.SHL, a, 63 - Long.numberOfLeadingZeros(factor));
    int low = Long.numberOfTrailingZeros(factor);
    return Long.bitCount(factor) == 1
        ? high
        : arithmetic(Arithmetic.ADD, high, low == 0 ? a : shift(Arithmetic.SHL, a, low));
  }

  private Lane minus(Lane a, Lane b) {
    return arithmetic(Arithmetic.SUB, a, b);
  }

  private Lane checked(Op op, Arithmetic operator, Lane a, Lane b) {
    Bounds result = bounds(operator, a, b);
    return result.min() == result.max() ? whole(result.min()) : lane(op, List.of(a, b), 0, result);
  }

  private Lane within(Lane value, Bounds bounds) {
    return lane(value.op, value.inputs, value.constant, bounds);
  }

  private static Bounds bounds(Arithmetic operator, Lane a, Lane b) {
    Bounds result = Bounds.of(operator, a.range(), b.range());
    if (result == null) {
      throw new Unfit(operator.symbol() + " may overflow");
    }
    return result;
  }

  private static long constant(Lane value, long least, long most) {
    Bounds range = value.range();
    if (range.min() != range.max() || range.min() < least || range.max() > most) {
      throw new Unfit("a divisor, shift or exponent is not a small positive constant");
    }
    return range.min();
  }
}
