package dev.threadx.compiler.link;

import static java.lang.invoke.MethodHandles.filterReturnValue;
import static java.lang.invoke.MethodHandles.guardWithTest;
import static java.lang.invoke.MethodType.methodType;

import dev.threadx.compiler.library.scalar.Texts;
import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.number.Decimals;
import dev.threadx.compiler.value.number.Doubles;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.number.Numbers.Kind;
import dev.threadx.compiler.value.number.Wholes;
import dev.threadx.compiler.value.operator.Arithmetic;
import dev.threadx.compiler.value.operator.TimeArithmetic;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An arithmetic or bit operator. */
public final class ArithmeticOp extends Operation {
  private static final Set<Arithmetic> ON_DECIMALS =
      EnumSet.of(
          Arithmetic.ADD,
          Arithmetic.SUM,
          Arithmetic.SUB,
          Arithmetic.MUL,
          Arithmetic.DIV,
          Arithmetic.NEG,
          Arithmetic.ABS);

  private final Arithmetic operator;
  private final ConstantOperand constant;

  public ArithmeticOp(Arithmetic operator) {
    this(operator, ConstantOperand.NONE);
  }

  private ArithmeticOp(Arithmetic operator, ConstantOperand constant) {
    super(operator.method(), 2);
    this.operator = operator;
    this.constant = constant;
  }

  @Override
  public Operation given(int operand, Object value) {
    return new ArithmeticOp(operator, new ConstantOperand(operand, value));
  }

  public Arithmetic operator() {
    return operator;
  }

  /** The operator's method on {@code long}s or on {@code double}s. */
  public Method method(Class<?> primitive) {
    Class<?>[] parameters = new Class<?>[operator.arity()];
    Arrays.fill(parameters, primitive);
    return Handles.method(
        primitive == long.class ? Wholes.class : Doubles.class, operator.method(), parameters);
  }

  @Override
  @Nullable Target linkPaid(List<Class<?>> classes) {
    return joinsStrings(classes)
        ? Target.of(Handles.method(Texts.class, "concat", String.class, String.class, Budget.class))
            .own()
        : null;
  }

  private boolean joinsStrings(List<Class<?>> classes) {
    return operator == Arithmetic.ADD && classes.equals(List.of(String.class, String.class));
  }

  /** Null unless each operand is a decimal, or a box that becomes one. */
  private @Nullable Target onDecimals(List<Class<?>> classes) {
    if (!ON_DECIMALS.contains(operator)) {
      return null;
    }
    Class<?>[] parameters = new Class<?>[classes.size()];
    Arrays.fill(parameters, BigDecimal.class);
    Target target = Target.of(Handles.method(Decimals.class, operator.method(), parameters)).own();
    for (int i = 0; i < classes.size(); i++) {
      if (classes.get(i) != BigDecimal.class) {
        MethodHandle conversion = constant.toDecimal(i, classes.get(i));
        if (conversion == null) {
          return null;
        }
        target = target.through(MethodHandles.filterArguments(target.handle(), i, conversion));
      }
    }
    return target;
  }

  private @Nullable Target onTimes(List<Class<?>> classes) {
    List<Class<?>> parameters =
        classes.stream()
            .<Class<?>>map(type -> type == Integer.class || type == Long.class ? long.class : type)
            .toList();
    return Stream.of(TimeArithmetic.class.getMethods())
        .filter(
            method ->
                operator != Arithmetic.SUM
                    && method.getName().equals(operator.method())
                    && List.of(method.getParameterTypes()).equals(parameters))
        .findFirst()
        .map(method -> Target.of(method).own())
        .orElse(null);
  }

  @Override
  protected Object apply(@Nullable Object[] args) {
    return operator.apply(args[0], args[args.length - 1]);
  }

  @Override
  protected @Nullable Target specialize(List<Class<?>> classes) {
    Kind left = Numbers.kindOfBox(classes.get(0));
    Kind right = Numbers.kindOfBox(classes.get(classes.size() - 1));
    if (left == null || right == null) {
      if (joinsStrings(classes)) {
        return Target.of(Handles.method(String.class, "concat", String.class)).own();
      }
      Target typed = classes.contains(BigDecimal.class) ? onDecimals(classes) : onTimes(classes);
      return typed == null && classes.size() == 2 ? new Target(general()) : typed;
    }
    Kind kind = left.widen(right);
    if (kind == Kind.DOUBLE) {
      return operator.isBitwise() ? null : Target.of(method(double.class));
    }
    MethodHandle whole = Handles.of(method(long.class));
    if (operator.result(kind) == Kind.INT) {
      whole = filterReturnValue(whole, narrow());
    }
    if (operator == Arithmetic.POW) {
      MethodHandle general = general().asType(methodType(Object.class, long.class, long.class));
      MethodHandle test = Handles.find(ArithmeticOp.class, "staysWhole", long.class, long.class);
      whole = guardWithTest(test, whole.asType(general.type()), general);
    }
    return new Target(whole);
  }

  @Override
  Metered.Work work(List<Class<?>> classes) {
    if (classes.stream()
        .allMatch(type -> Numbers.kindOfBox(type) != null || Plain.isOpaqueScalar(type))) {
      return Metered.Work.NONE;
    }
    if (joinsStrings(classes)) {
      return Metered.Work.CHARGED;
    }
    boolean grows = operator == Arithmetic.POW || operator == Arithmetic.SHL;
    return !grows && classes.stream().allMatch(Number.class::isAssignableFrom)
        ? Metered.ofLooking(classes)
        : Metered.Work.OPEN;
  }

  @Override
  void charge(Budget budget, @Nullable Object[] args) {
    if (operator == Arithmetic.ADD) {
      budget.chars(length(args[0]) + length(args[1]));
    }
  }

  private static long length(@Nullable Object operand) {
    return operand instanceof CharSequence text
        ? text.length()
        : operand instanceof Character ? 1 : 0;
  }

  static boolean staysWhole(long base, long exponent) {
    return exponent >= 0;
  }

  private MethodHandle general() {
    return Handles.find(Arithmetic.class, "apply", Object.class, Object.class).bindTo(operator);
  }

  /** {@link Numbers#narrow} with a profile of its own, so that one site's Longs slow no other. */
  private static MethodHandle narrow() {
    return guardWithTest(Narrowing.FITS, Narrowing.TO_INTEGER, Narrowing.TO_LONG);
  }

  private static final class Narrowing {
    static final MethodHandle FITS = Handles.find(Numbers.class, "fitsInt", long.class);
    static final MethodHandle TO_LONG =
        MethodHandles.identity(long.class).asType(methodType(Object.class, long.class));
    static final MethodHandle TO_INTEGER =
        MethodHandles.explicitCastArguments(
                MethodHandles.identity(int.class), methodType(int.class, long.class))
            .asType(TO_LONG.type());
  }

  @Override
  boolean isShort(int operand) {
    return constant.isShort(operand);
  }
}
