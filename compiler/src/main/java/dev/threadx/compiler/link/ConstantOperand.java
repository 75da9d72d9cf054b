package dev.threadx.compiler.link;

import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.number.Decimals;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.operator.Casts;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** An operand that is the same at every call of a site, so that linking can convert it once. */
record ConstantOperand(int index, @Nullable Object value) {
  static final ConstantOperand NONE = new ConstantOperand(-1, null);

  /** The value of this operand, or null if it is not the constant one. */
  @Nullable Object at(int operand) {
    return operand == index ? value : null;
  }

  boolean isShort(int operand) {
    return operand == index && !Digits.isLong(value);
  }

  /** What makes a decimal of an operand that is an int, a long or a double; null for any other. */
  @Nullable MethodHandle toDecimal(int operand, Class<?> type) {
    if (type != Integer.class && type != Long.class && type != Double.class) {
      return null;
    }
    if (at(operand) instanceof Number number && Double.isFinite(number.doubleValue())) {
      BigDecimal decimal = Numbers.toBigDecimal(number);
      return MethodHandles.dropArguments(
          MethodHandles.constant(BigDecimal.class, decimal), 0, Casts.unbox(type));
    }
    return type == Double.class
        ? Handles.find(Decimals.class, "of", double.class)
        : Handles.of(Handles.method(BigDecimal.class, "valueOf", long.class));
  }
}
