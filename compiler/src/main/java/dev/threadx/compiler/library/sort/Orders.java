package dev.threadx.compiler.library.sort;

import dev.threadx.compiler.library.contract.Light;
import dev.threadx.compiler.library.contract.Pure;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.number.AnyWhole;
import dev.threadx.compiler.value.operator.Ordering;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The order of the sorts, as functions of two keys that give -1, 0 or 1. */
@Pure
public final class Orders {
  private Orders() {}

  @Light
  @AnyWhole
  public static int compare(long a, long b) {
    return Long.compare(a, b);
  }

  @Light
  public static int compare(double a, double b) {
    return a == b ? 0 : Double.compare(a, b);
  }

  public static int compare(String a, String b, Budget budget) {
    budget.scan(Math.min(a.length(), b.length()));
    return Integer.signum(a.compareTo(b));
  }

  @Light
  public static int compare(LocalDate a, LocalDate b) {
    return Integer.signum(a.compareTo(b));
  }

  public static int compare(@Nullable Object a, @Nullable Object b) {
    return order(a, b, 1);
  }

  @Light
  @AnyWhole
  public static int compareDesc(long a, long b) {
    return compare(b, a);
  }

  @Light
  public static int compareDesc(double a, double b) {
    return compare(-a, -b);
  }

  public static int compareDesc(String a, String b, Budget budget) {
    return compare(b, a, budget);
  }

  @Light
  public static int compareDesc(LocalDate a, LocalDate b) {
    return compare(b, a);
  }

  public static int compareDesc(@Nullable Object a, @Nullable Object b) {
    return order(a, b, -1);
  }

  private static int order(@Nullable Object a, @Nullable Object b, int sign) {
    Budget budget = Budget.current();
    return a instanceof String first && b instanceof String second
        ? sign * compare(first, second, budget)
        : Integer.signum(
            Ordering.compare(Ordering.prepare(a, budget), Ordering.prepare(b, budget), sign));
  }
}
