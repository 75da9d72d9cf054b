package dev.threadx.compiler.value.operator;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.number.Decimals;
import dev.threadx.compiler.value.number.Doubles;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.number.Numbers.Kind;
import dev.threadx.compiler.value.number.Wholes;
import dev.threadx.compiler.value.sequence.Sequences;
import dev.threadx.compiler.value.time.Times;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic and bit operators, on values of any class. Each has a method of one name in {@link
 * Wholes} and, unless it works on bits, in {@link Doubles}; compiled code calls those directly.
 */
public enum Arithmetic {
  ADD("+", "add"),
  /** The addition of {@code sum} and {@code mean}, whose operands have no text to point at. */
  SUM("+", "add"),
  SUB("-", "sub"),
  MUL("*", "mul"),
  DIV("/", "div"),
  FLOOR_DIV("//", "floorDiv"),
  MOD("%", "mod"),
  QUOT("quot", "quot"),
  REM("rem", "rem"),
  POW("**", "pow"),
  AND("&", "and"),
  OR("|", "or"),
  XOR("^", "xor"),
  SHL("<<", "shl"),
  SHR(">>", "shr"),
  NEG("-", "neg"),
  ABS("abs", "abs"),
  NOT("~", "not");

  private static final int LONGEST_REPEAT = Integer.MAX_VALUE / 2 - 8;

  private final String symbol;
  private final String method;

  Arithmetic(String symbol, String method) {
    this.symbol = symbol;
    this.method = method;
  }

  /** The one that an infix operator of the tree stands for. */
  public static Arithmetic of(dev.threadx.tree.Operator operator) {
    return valueOf(operator.name().replace("BIT_", ""));
  }

  public String symbol() {
    return symbol;
  }

  public String method() {
    return method;
  }

  public int arity() {
    return this == NEG || this == ABS || this == NOT ? 1 : 2;
  }

  public boolean isBitwise() {
    return this == AND || this == OR || this == XOR || this == SHL || this == SHR || this == NOT;
  }

  /**
   * The kind of the result, for operands that are computed in the given kind. An INT that does not
   * fit is a LONG, and a negative power of a whole number is a DOUBLE.
   */
  public Kind result(Kind operands) {
    return this == DIV && operands.isWhole() ? Kind.DOUBLE : operands;
  }

  /** An operator of one operand takes it twice. */
  public Object apply(@Nullable Object a, @Nullable Object b) {
    if (!(a instanceof Number x && b instanceof Number y)) {
      return applyToOthers(a, b);
    }
    Kind kind = Numbers.kind(x).widen(Numbers.kind(y));
    if (isBitwise() && !kind.isWhole()) {
      int culprit = Numbers.kind(x).isWhole() ? 1 : 0;
      throw Fault.operand(culprit, culprit == 0 ? a : b, "but " + symbol + " needs whole numbers");
    }
    try {
      return switch (kind) {
        case INT, LONG -> applyToWholes(x.longValue(), y.longValue(), kind == Kind.INT);
        case DOUBLE -> applyToDoubles(x.doubleValue(), y.doubleValue());
        case BIG_INTEGER ->
            BigNumbers.apply(this, Numbers.toBigInteger(x), Numbers.toBigInteger(y));
        case BIG_DECIMAL ->
            BigNumbers.apply(this, Numbers.toBigDecimal(x), Numbers.toBigDecimal(y));
      };
    } catch (ArithmeticException e) {
      throw Decimals.overflow(e);
    }
  }

  private Number applyToWholes(long a, long b, boolean narrow) {
    if (this == DIV) {
      return Wholes.div(a, b);
    }
    if (this == POW && b < 0) {
      return Wholes.inversePow((double) a, b);
    }
    long result =
        switch (this) {
          case ADD, SUM -> Wholes.add(a, b);
          case SUB -> Wholes.sub(a, b);
          case MUL -> Wholes.mul(a, b);
          case FLOOR_DIV -> Wholes.floorDiv(a, b);
          case MOD -> Wholes.mod(a, b);
          case QUOT -> Wholes.quot(a, b);
          case REM -> Wholes.rem(a, b);
          case POW -> Wholes.pow(a, b);
          case AND -> Wholes.and(a, b);
          case OR -> Wholes.or(a, b);
          case XOR -> Wholes.xor(a, b);
          case SHL -> Wholes.shl(a, b);
          case SHR -> Wholes.shr(a, b);
          case NEG -> Wholes.neg(a);
          case ABS -> Wholes.abs(a);
          case NOT -> Wholes.not(a);
          case DIV -> throw new AssertionError(this);
        };
    return narrow ? Numbers.narrow(result) : Long.valueOf(result);
  }

  private double applyToDoubles(double a, double b) {
    return switch (this) {
      case ADD, SUM -> Doubles.add(a, b);
      case SUB -> Doubles.sub(a, b);
      case MUL -> Doubles.mul(a, b);
      case DIV -> Doubles.div(a, b);
      case FLOOR_DIV -> Doubles.floorDiv(a, b);
      case MOD -> Doubles.mod(a, b);
      case QUOT -> Doubles.quot(a, b);
      case REM -> Doubles.rem(a, b);
      case POW -> Doubles.pow(a, b);
      case NEG -> Doubles.neg(a);
      case ABS -> Doubles.abs(a);
      case AND, OR, XOR, SHL, SHR, NOT -> throw new AssertionError(this);
    };
  }

  private Object applyToOthers(@Nullable Object a, @Nullable Object b) {
    if (this == SUM) {
      throw Fault.of("needs numbers, but found " + Phrases.describe(b));
    }
    if (this == ADD && a != null && isText(a)) {
      if (b == null || !isText(b)) {
        throw Fault.operand(1, b, "but + joins a string only to a string; str() makes one");
      }
      return a.toString().concat(b.toString());
    }
    if (this == ADD && a != null && Sequences.isListLike(a)) {
      if (b == null || !Sequences.isListLike(b)) {
        throw Fault.operand(1, b, "but + joins a list only to a list");
      }
      List<@Nullable Object> joined = Sequences.toList(a);
      joined.addAll(Sequences.toList(b));
      return joined;
    }
    if (this == MUL && a != null && (isText(a) || Sequences.isListLike(a))) {
      return repeat(a, b, 1);
    }
    if (this == MUL && a instanceof Number && b != null && (isText(b) || Sequences.isListLike(b))) {
      return repeat(b, a, 0);
    }
    Object time = a == null || b == null ? null : TimeArithmetic.apply(this, a, b);
    if (time != null) {
      return time;
    }
    int culprit =
        a instanceof Number || (b == null && a != null && Times.besideText(a) != null) ? 1 : 0;
    String needed = isBitwise() ? "a whole number" : "a number";
    throw Fault.operand(culprit, culprit == 0 ? a : b, "but " + symbol + " needs " + needed);
  }

  private static Object repeat(Object unit, @Nullable Object count, int countOperand) {
    if (!(count instanceof Number number && Numbers.isLong(number))) {
      throw Fault.operand(countOperand, count, "but * repeats a whole number of times");
    }
    if (isText(unit)) {
      String text = unit.toString();
      Budget.current().chars(size(number, text.length()));
      return text.repeat(times(number, text.length()));
    }
    List<@Nullable Object> once = Sequences.toList(unit);
    Budget.current().cells(size(number, once.size()));
    List<@Nullable Object> repeated = new ArrayList<>();
    for (int i = times(number, once.size()); i > 0; i--) {
      repeated.addAll(once);
    }
    return repeated;
  }

  private static long size(Number count, int unitLength) {
    return (long) (Math.max(count.doubleValue(), 0) * unitLength);
  }

  private static int times(Number count, int unitLength) {
    if (unitLength > 0 && count.longValue() > LONGEST_REPEAT / unitLength) {
      throw Fault.of("overflows: the result is too long to hold");
    }
    return unitLength == 0 ? 0 : (int) Math.max(count.longValue(), 0);
  }

  public static boolean isText(Object value) {
    return value instanceof CharSequence || value instanceof Character;
  }
}
