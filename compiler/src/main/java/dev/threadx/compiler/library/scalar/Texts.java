package dev.threadx.compiler.library.scalar;

import dev.threadx.compiler.library.contract.Pure;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.number.AnyWhole;
import dev.threadx.compiler.value.operator.Arithmetic;
import org.jspecify.annotations.Nullable;

/**
 * The pieces of a chain of {@code +} that is known to join strings. They check and pay as each
 * {@code +} would, so that the chain can then be joined at once. A whole number among its parts
 * stands for its digits.
 */
@Pure
public final class Texts {
  private Texts() {}

  /** The left operand as a string, where the right one is a string. */
  public static String left(@Nullable Object operand, Object right) {
    Object plain = Views.plain(operand);
    return plain != null && Arithmetic.isText(plain)
        ? plain.toString()
        : (String) Arithmetic.ADD.apply(plain, right.toString());
  }

  public static String left(String operand, Object right) {
    return operand;
  }

  /** The right operand as a string, where the left one is a string. */
  public static String right(@Nullable Object operand) {
    return (String) Arithmetic.ADD.apply("", Views.plain(operand));
  }

  public static String right(String operand) {
    return operand;
  }

  public static int length(Object part) {
    return part.toString().length();
  }

  public static int length(String part) {
    return part.length();
  }

  @AnyWhole
  public static int length(long part) {
    int length = part < 0 ? 2 : 1;
    long negative = part < 0 ? part : -part;
    for (long bound = -10; negative <= bound && length < (part < 0 ? 20 : 19); bound *= 10) {
      length++;
    }
    return length;
  }

  /** Pays for the string that two of these lengths make, and gives its length. */
  public static long paidLength(Object budget, long left, int right) {
    ((Budget) budget).chars(left + right);
    return left + right;
  }

  public static String concat(String left, String right, Budget budget) {
    budget.chars((long) left.length() + right.length());
    return left.concat(right);
  }
}
