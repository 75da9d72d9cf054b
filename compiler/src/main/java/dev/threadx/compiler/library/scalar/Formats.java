package dev.threadx.compiler.library.scalar;

import dev.threadx.compiler.library.contract.Prepares;
import dev.threadx.compiler.library.contract.Pure;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.operator.Text;
import dev.threadx.compiler.value.time.Times;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import org.jspecify.annotations.Nullable;

/** Writes a number, a date or a time by a pattern. */
@Pure(slow = true)
public final class Formats {
  private Formats() {}

  @Prepares(Layout.class)
  public static @Nullable Object format(@Nullable Object value, @Nullable Object pattern) {
    Layout layout = Layout.of(pattern);
    if (value == null) {
      return null;
    }
    String text = value instanceof Number number ? number(number, layout) : time(value, layout);
    Budget.current().chars(text.length());
    return text;
  }

  /** A double is rounded as it is spelt, as by {@code round}. */
  private static String number(Number number, Layout layout) {
    Digits.pay(Budget.current(), Digits.of(number), false);
    if (Numbers.kind(number) == Numbers.Kind.DOUBLE && !Double.isFinite(number.doubleValue())) {
      return Text.of(number.doubleValue());
    }
    BigDecimal decimal = Numbers.toBigDecimal(number);
    String text = layout.write(decimal);
    // What rounds to zero has no sign.
    return decimal.signum() < 0 && text.chars().noneMatch(c -> c >= '1' && c <= '9')
        ? layout.write(BigDecimal.ZERO)
        : text;
  }

  private static String time(Object value, Layout layout) {
    Object time = Times.modern(value);
    if (!(time instanceof TemporalAccessor fields && Reach.isJdk(time.getClass()))) {
      throw Fault.operand(
          0, value, "but a number, a date or a time is needed; date and time read a string");
    }
    try {
      return layout
          .times()
          .format(time instanceof Instant instant ? instant.atZone(ZoneOffset.UTC) : fields);
    } catch (DateTimeException e) {
      throw Fault.operand(
          0, value, "which lacks a part that " + Phrases.quote(layout.text) + " writes");
    }
  }
}
