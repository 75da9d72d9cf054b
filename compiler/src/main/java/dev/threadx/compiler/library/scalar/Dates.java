package dev.threadx.compiler.library.scalar;

import dev.threadx.compiler.library.contract.Light;
import dev.threadx.compiler.library.contract.Prepared;
import dev.threadx.compiler.library.contract.Prepares;
import dev.threadx.compiler.library.contract.Pure;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.number.Numbers;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads dates. */
@Pure(slow = true)
public final class Dates {
  private Dates() {}

  @Light
  public static LocalDate date(LocalDate date) {
    return date;
  }

  public static LocalDate date(String text, Budget budget) {
    if (text.length() == "2024-12-31".length() && text.charAt(4) == '-' && text.charAt(7) == '-') {
      int year = digits(text, 0, 4);
      int month = digits(text, 5, 7);
      int day = digits(text, 8, 10);
      if (year >= 0
          && month >= 1
          && month <= 12
          && day >= 1
          && day <= Month.of(month).minLength()) {
        return LocalDate.of(year, month, day);
      }
    }
    return (LocalDate) Objects.requireNonNull(budget.within(() -> date(text)));
  }

  /** Milliseconds since 1970, and an {@code Instant}, are read in UTC. */
  @Light
  public static @Nullable Object date(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    try {
      Object time = value;
      if (value instanceof CharSequence chars) {
        Budget.current().scan(chars.length());
        String text = chars.toString().strip().replace(' ', 'T');
        time =
            (text.contains("T")
                    ? DateTimeFormatter.ISO_DATE_TIME
                    : DateTimeFormatter.ISO_LOCAL_DATE)
                .parse(text);
      } else if (value instanceof Number millis && Numbers.isLong(millis)) {
        time = Instant.ofEpochMilli(millis.longValue());
      }
      LocalDate date =
          time instanceof Instant instant
              ? LocalDate.ofInstant(instant, ZoneOffset.UTC)
              : time instanceof TemporalAccessor temporal
                  ? temporal.query(TemporalQueries.localDate())
                  : null;
      if (date != null) {
        return date;
      }
    } catch (DateTimeException malformed) {
      // Reported below.
    }
    throw Fault.operand(
        0,
        value,
        "but a date such as 2024-12-31 is needed; date(x, \"dd/MM/yyyy\") reads other forms");
  }

  @Prepares(Layout.class)
  public static @Nullable Object date(@Nullable Object value, @Nullable Object pattern) {
    String layout = pattern instanceof Layout parsed ? parsed.text : Strings.text(pattern, 1);
    if (value == null) {
      return null;
    }
    String text = Strings.text(value, 0);
    Budget.current().steps((long) layout.length() + text.length());
    if (!((pattern instanceof Layout ? pattern : Layout.parse(layout)) instanceof Layout parsed)) {
      throw Fault.operand(1, pattern, "which is no pattern of DateTimeFormatter");
    }
    try {
      return LocalDate.parse(text.strip(), parsed.format);
    } catch (DateTimeException e) {
      throw Fault.operand(0, value, "which is no date of the form " + Phrases.quote(layout));
    }
  }

  /** Negative unless all are digits. */
  private static int digits(String text, int from, int to) {
    int value = 0;
    for (int i = from; i < to; i++) {
      int digit = text.charAt(i) - '0';
      value = digit < 0 || digit > 9 || value < 0 ? -1 : 10 * value + digit;
    }
    return value;
  }

  /** A pattern of {@link DateTimeFormatter}. */
  public record Layout(String text, DateTimeFormatter format) implements Prepared {
    @Pure(slow = true)
    public static @Nullable Object prepare(@Nullable Object pattern) {
      return pattern instanceof String text && text.length() <= Budget.SHORT
          ? parse(text)
          : pattern;
    }

    private static Object parse(String text) {
      try {
        // Strict reading would refuse yyyy without an era.
        return new Layout(
            text,
            new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .appendPattern(text)
                .parseDefaulting(ChronoField.ERA, 1)
                .toFormatter(Locale.ENGLISH)
                .withResolverStyle(ResolverStyle.STRICT));
      } catch (IllegalArgumentException e) {
        return text;
      }
    }
  }
}
