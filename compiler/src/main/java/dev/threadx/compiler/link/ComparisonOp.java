package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.number.Decimals;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.number.Numbers.Kind;
import dev.threadx.compiler.value.number.Threshold;
import dev.threadx.compiler.value.operator.Comparison;
import dev.threadx.compiler.value.operator.Equality;
import dev.threadx.compiler.value.time.Times;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A comparison operator. */
public final class ComparisonOp extends Operation {
  private static final MethodHandle COMPARE_TO =
      Handles.of(Handles.method(Comparable.class, "compareTo", Object.class));

  private final Comparison operator;
  private final ConstantOperand constant;

  public ComparisonOp(Comparison operator) {
    this(operator, ConstantOperand.NONE);
  }

  private ComparisonOp(Comparison operator, ConstantOperand constant) {
    super(operator.name().toLowerCase(Locale.ROOT), 2);
    this.operator = operator;
    this.constant = constant;
  }

  @Override
  public Operation given(int operand, Object value) {
    return new ComparisonOp(operator, new ConstantOperand(operand, value));
  }

  public Comparison operator() {
    return operator;
  }

  @Override
  protected Object apply(@Nullable Object[] args) {
    if (operator == Comparison.EQ && args[0] instanceof String a && args[1] instanceof String b) {
      return a.equals(b);
    }
    return operator.test(args[0], args[1]);
  }

  @Override
  protected Target specialize(List<Class<?>> classes) {
    Kind left = Numbers.kindOfBox(classes.get(0));
    Kind right = Numbers.kindOfBox(classes.get(1));
    if (left != null && right != null) {
      if (left.isWhole() && right.isWhole()) {
        return test(long.class, long.class);
      }
      // An int is exact as a double, and a long may not be.
      return test(
          left == Kind.LONG ? long.class : double.class,
          right == Kind.LONG ? long.class : double.class);
    }
    if (operator == Comparison.EQ && classes.contains(Void.class)) {
      return new Target(MethodHandles.constant(boolean.class, classes.get(0) == classes.get(1)));
    }
    if (operator == Comparison.EQ && Equality.isPlainEquals(classes.get(0), classes.get(1))) {
      Class<?> owner = classes.get(0) == String.class ? String.class : Object.class;
      return Target.of(Handles.method(owner, "equals", Object.class));
    }
    MethodHandle times = onTimes(classes);
    MethodHandle typed =
        times != null
            ? times
            : classes.contains(BigDecimal.class)
                ? onDecimals(classes)
                : operator == Comparison.EQ ? equality(classes) : ordering(classes);
    return typed != null ? new Target(typed) : test(Object.class, Object.class);
  }

  private @Nullable MethodHandle onDecimals(List<Class<?>> classes) {
    int fixed = constant.index();
    if (constant.value() instanceof Number number
        && classes.get(1 - fixed) == BigDecimal.class
        && Plain.isScalar(number.getClass())
        && Double.isFinite(number.doubleValue())) {
      Threshold threshold =
          new Threshold(
              Numbers.kind(number) == Kind.DOUBLE
                  ? Decimals.forComparing(number.doubleValue())
                  : Numbers.toBigDecimal(number));
      MethodHandle order =
          Handles.find(Threshold.class, "order", BigDecimal.class).bindTo(threshold);
      return fixed == 1
          ? bySign(order, 0)
          : MethodHandles.dropArguments(bySign(order, 1), 0, Object.class);
    }
    MethodHandle order =
        Handles.of(Handles.method(BigDecimal.class, "compareTo", BigDecimal.class));
    int other = classes.get(0) == BigDecimal.class ? 1 : 0;
    if (classes.get(other) == Integer.class || classes.get(other) == Long.class) {
      return bySign(
          MethodHandles.filterArguments(
              order, other, Handles.of(Handles.method(BigDecimal.class, "valueOf", long.class))),
          0);
    }
    return classes.get(other) == BigDecimal.class ? bySign(order, 0) : null;
  }

  /** Of instants with offsets or zones, or of a date or an instant with a constant string. */
  private @Nullable MethodHandle onTimes(List<Class<?>> classes) {
    Instant fixed =
        constant.value() instanceof String text && Times.ofText(text) instanceof Instant read
            ? read
            : null;
    boolean days =
        fixed != null
            && classes.contains(LocalDate.class)
            && fixed.equals(fixed.truncatedTo(ChronoUnit.DAYS));
    MethodHandle order =
        COMPARE_TO.asType(MethodType.methodType(int.class, Object.class, Object.class));
    for (int i = 0; i < classes.size(); i++) {
      Class<?> type = classes.get(i);
      MethodHandle conversion;
      if (fixed != null && i == constant.index()) {
        conversion =
            MethodHandles.dropArguments(
                MethodHandles.constant(
                    Object.class, days ? LocalDate.ofInstant(fixed, ZoneOffset.UTC) : fixed),
                0,
                Object.class);
      } else if (type == Instant.class || (days && type == LocalDate.class)) {
        conversion = MethodHandles.identity(Object.class);
      } else if (type == OffsetDateTime.class
          || type == ZonedDateTime.class
          || (fixed != null && type == LocalDateTime.class)) {
        conversion =
            Handles.find(Times.class, "instant", Object.class)
                .asType(MethodType.genericMethodType(1));
      } else {
        return null;
      }
      order = MethodHandles.filterArguments(order, i, conversion);
    }
    return bySign(order, 0);
  }

  private @Nullable MethodHandle ordering(List<Class<?>> classes) {
    Class<?> type = classes.get(0);
    return (type == classes.get(1) && Comparison.isNatural(type))
            || (isEnum(type) && enumOf(type) == enumOf(classes.get(1)))
        ? bySign(COMPARE_TO, 0)
        : null;
  }

  /** Of an enum or a char, with a string or an enum. */
  private @Nullable MethodHandle equality(List<Class<?>> classes) {
    if (isEnum(classes.get(0)) && isEnum(classes.get(1))) {
      return Handles.find(ComparisonOp.class, "same", Object.class, Object.class);
    }
    int text = classes.indexOf(String.class);
    Class<?> type = classes.get(text == 0 ? 1 : 0);
    MethodHandle test = null;
    if (text >= 0 && isEnum(type) && constant.at(text) instanceof String name) {
      Object named =
          Stream.of(enumOf(type).getEnumConstants())
              .filter(value -> Equality.equal(value, name))
              .findFirst()
              .orElse(null);
      test =
          MethodHandles.dropArguments(
              MethodHandles.insertArguments(
                  Handles.find(ComparisonOp.class, "same", Object.class, Object.class), 1, named),
              1,
              String.class);
    } else if (text >= 0 && (isEnum(type) || type == Character.class)) {
      test =
          Handles.find(
              ComparisonOp.class, "spells", isEnum(type) ? Enum.class : char.class, String.class);
    }
    return test == null || text == 1
        ? test
        : MethodHandles.permuteArguments(
            test,
            MethodType.methodType(boolean.class, String.class, test.type().parameterType(0)),
            1,
            0);
  }

  @SuppressWarnings("ReferenceEquality")
  static boolean same(Object a, @Nullable Object b) {
    return a == b;
  }

  static boolean spells(Enum<?> constant, String name) {
    return name.equals(constant.name());
  }

  static boolean spells(char letter, String text) {
    return text.length() == 1 && text.charAt(0) == letter;
  }

  private static boolean isEnum(Class<?> type) {
    return Enum.class.isAssignableFrom(type);
  }

  /** A constant with a body has a class of its own. */
  private static Class<?> enumOf(Class<?> type) {
    return isEnum(type) && !type.isEnum() ? type.getSuperclass() : type;
  }

  /** The test with the sign that {@code order} gives as this operand, and zero as the other. */
  private MethodHandle bySign(MethodHandle order, int operand) {
    MethodHandle test =
        MethodHandles.insertArguments(test(long.class, long.class).handle(), 1 - operand, 0L);
    return MethodHandles.filterReturnValue(
        order, test.asType(MethodType.methodType(boolean.class, int.class)));
  }

  @Override
  Metered.Work work(List<Class<?>> classes) {
    return Metered.ofLooking(classes);
  }

  @Override
  void charge(Budget budget, @Nullable Object[] args) {
    if (operator == Comparison.EQ && args[0] instanceof String a && args[1] instanceof String b) {
      budget.scan(Math.min(a.length(), b.length()));
    }
  }

  private Target test(Class<?> left, Class<?> right) {
    return new Target(Handles.find(Comparison.class, "test", left, right).bindTo(operator));
  }

  @Override
  boolean isShort(int operand) {
    return constant.isShort(operand);
  }
}
