package dev.threadx.compiler.library.scalar;

import dev.threadx.compiler.library.contract.Light;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.number.Numbers;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads dates. */
public final class Dates {
  private Dates() {}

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

  public static @Nullable Object date(@Nullable Object value, @Nullable Object pattern) {
    String layout = Strings.text(pattern, 1);
    if (value == null) {
      return null;
    }
    String text = Strings.text(value, 0);
    Budget.current().steps((long) layout.length() + text.length());
    DateTimeFormatter format;
    try {
      // Strict reading would refuse yyyy without an era.
      format =
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .appendPattern(layout)
              .parseDefaulting(ChronoField.ERA, 1)
              .toFormatter(Locale.ENGLISH)
              .withResolverStyle(ResolverStyle.STRICT);
    } catch (IllegalArgumentException e) {
      throw Fault.operand(1, pattern, "which is no pattern of DateTimeFormatter");
    }
    try {
      return LocalDate.parse(text.strip(), format);
    } catch (DateTimeException e) {
      throw Fault.operand(0, value, "which is no date of the form " + Phrases.quote(layout));
    }
  }
}
