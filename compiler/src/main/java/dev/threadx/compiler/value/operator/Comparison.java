package dev.threadx.compiler.value.operator;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.time.Times;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.YearMonth;
import java.util.Date;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The comparison operators. Compiled code binds a constant to the overloads on primitives. */
public enum Comparison {
  EQ("=="),
  NE("!="),
  LT("<"),
  LE("<="),
  GT(">"),
  GE(">=");

  private final String symbol;

  Comparison(String symbol) {
    this.symbol = symbol;
  }

  public boolean test(@Nullable Object a, @Nullable Object b) {
    if (this == EQ || this == NE) {
      return Equality.equal(a, b) == (this == EQ);
    }
    return test(
        a instanceof CharSequence != b instanceof CharSequence
            ? besideText(a, b)
            : order(a, b, symbol),
        0.0);
  }

  /**
   * Only the operators read a string as a time. A sort could not, since strings have their own
   * order.
   */
  @SuppressWarnings("unchecked")
  private double besideText(@Nullable Object a, @Nullable Object b) {
    boolean textFirst = a instanceof CharSequence;
    Object other = textFirst ? b : a;
    Comparable<?> time = other == null ? null : Times.besideText(other);
    if (time == null || !((textFirst ? a : b) instanceof CharSequence text)) {
      return order(a, b, symbol);
    }
    Object read = Times.ofText(text);
    if (read == null || read.getClass() != time.getClass()) {
      String example =
          time instanceof LocalTime
              ? "09:30"
              : time instanceof YearMonth
                  ? "2024-12"
                  : time instanceof Duration ? "PT90M" : "2024-12-31 or 2024-12-31T09:30Z";
      throw Fault.operand(
          textFirst ? 0 : 1,
          text.toString(),
          "but beside "
              + Phrases.describe(other)
              + " it must be a date or time such as "
              + example);
    }
    return (textFirst ? -1.0 : 1.0) * ((Comparable<Object>) time).compareTo(read);
  }

  /** Tests of {@code this}, unlike a switch, fold away when the JIT knows the constant. */
  public boolean test(long a, long b) {
    return this == EQ
        ? a == b
        : this == NE
            ? a != b
            : this == LT ? a < b : this == LE ? a <= b : this == GT ? a > b : a >= b;
  }

  public boolean test(double a, double b) {
    return this == EQ
        ? a == b
        : this == NE
            ? a != b
            : this == LT ? a < b : this == LE ? a <= b : this == GT ? a > b : a >= b;
  }

  public boolean test(long a, double b) {
    return test(Numbers.compare(a, b), 0.0);
  }

  public boolean test(double a, long b) {
    return test(0.0, Numbers.compare(b, a));
  }

  /** Below, at or above zero; NaN where either is NaN. {@code user} names who asks, for errors. */
  @SuppressWarnings({"unchecked", "JavaUtilDate"})
  public static double order(@Nullable Object a, @Nullable Object b, String user) {
    if (a instanceof LocalDate x && b instanceof LocalDate y) {
      return x.compareTo(y);
    }
    if (a instanceof Number x && b instanceof Number y) {
      return Numbers.compare(x, y);
    }
    if (a == null || !hasOrder(a)) {
      throw unordered(0, a, user);
    }
    if (b == null || !hasOrder(b)) {
      throw unordered(1, b, user);
    }
    if (Arithmetic.isText(a) && Arithmetic.isText(b)) {
      String text = a.toString();
      if (text.length() > Budget.SHORT) {
        Budget.current().scan(text.length());
      }
      return text.compareTo(b.toString());
    }
    if (Times.areUnlikeDates(a, b)) {
      return Long.compare(((Date) a).getTime(), ((Date) b).getTime());
    }
    try {
      return ((Comparable<Object>) Objects.requireNonNull(Equality.canonical(a)))
          .compareTo(Equality.canonical(b));
    } catch (ClassCastException e) {
      if (a.getClass() == b.getClass()) {
        throw e;
      }
      throw Fault.of("cannot order " + Phrases.describe(a) + " against " + Phrases.describe(b));
    }
  }

  public static boolean hasOrder(Object value) {
    return value instanceof Number
        || value instanceof Comparable<?>
        || value instanceof CharSequence;
  }

  private static Fault unordered(int operand, @Nullable Object value, String user) {
    return Fault.operand(operand, value, "but " + user + " needs a number or a Comparable");
  }

  /** Whether two values of this very class are ordered by their {@code compareTo} alone. */
  public static boolean isNatural(Class<?> type) {
    return Comparable.class.isAssignableFrom(type)
        && (type == BigDecimal.class
            || type == String.class
            || !(Equality.hasOwnRule(type) || type == Character.class));
  }
}
