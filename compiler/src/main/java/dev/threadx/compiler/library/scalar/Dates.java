package dev.threadx.compiler.library.scalar;

import dev.threadx.compiler.library.contract.Light;
import dev.threadx.compiler.library.contract.Prepares;
import dev.threadx.compiler.library.contract.Pure;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.error.Spelling;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.compiler.value.time.IsoText;
import dev.threadx.compiler.value.time.Times;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads dates, times and durations. What has no offset of its own is in UTC. */
@Pure(slow = true)
public final class Dates {
  private Dates() {}

  @Light
  public static LocalDate date(LocalDate date) {
    return date;
  }

  public static LocalDate date(String text, Budget budget) {
    return text.length() == "2024-12-31".length()
            && IsoText.dateOrTime(text) instanceof LocalDate date
        ? date
        : (LocalDate) Objects.requireNonNull(budget.within(() -> date(text)));
  }

  @Light
  public static @Nullable Object date(@Nullable Object value) {
    if (value == null) {
      return null;
    }
    Object time = read(value);
    try {
      LocalDate date =
          time instanceof Instant instant
              ? LocalDate.ofInstant(instant, ZoneOffset.UTC)
              : time instanceof TemporalAccessor temporal
                  ? temporal.query(TemporalQueries.localDate())
                  : null;
      if (date != null) {
        return date;
      }
    } catch (DateTimeException outOfRange) {
      // Reported below.
    }
    throw Fault.operand(
        0,
        value,
        "but a date such as 2024-12-31 is needed; date(x, \"dd/MM/yyyy\") reads other forms");
  }

  @Prepares(Layout.class)
  public static @Nullable Object date(@Nullable Object value, @Nullable Object pattern) {
    Layout layout = Layout.of(pattern);
    return value == null ? null : dayOf(parse(value, layout), value, layout);
  }

  @Light
  public static Instant time(Instant time) {
    return time;
  }

  public static Instant time(String text, Budget budget) {
    Object time = text.length() < Budget.CHARS_IN_A_STEP ? IsoText.dateOrTime(text) : null;
    return (Instant)
        Objects.requireNonNull(
            time != null ? Times.instant(time) : budget.within(() -> time(text)));
  }

  @Light
  public static @Nullable Object time(@Nullable Object value) {
    Object time = value == null ? null : read(value);
    Instant instant = time == null ? null : Times.instant(time);
    if (value != null && instant == null) {
      throw Fault.operand(
          0,
          value,
          "but a time such as 2024-12-31T09:30Z is needed; time(x, \"dd/MM/yyyy HH:mm\") reads other forms");
    }
    return instant;
  }

  @Prepares(Layout.class)
  public static @Nullable Object time(@Nullable Object value, @Nullable Object pattern) {
    Layout layout = Layout.of(pattern);
    if (value == null) {
      return null;
    }
    TemporalAccessor parsed = parse(value, layout);
    if (parsed.isSupported(ChronoField.INSTANT_SECONDS)) {
      return Instant.from(parsed);
    }
    LocalTime hour = parsed.query(TemporalQueries.localTime());
    if (hour == null
        && Stream.of(ChronoField.values())
            .anyMatch(field -> field.isTimeBased() && parsed.isSupported(field))) {
      throw Fault.operand(
          1, layout.text, "which does not tell the time of day; HH is the hour, and hh needs an a");
    }
    return dayOf(parsed, value, layout)
        .atTime(Objects.requireNonNullElse(hour, LocalTime.MIDNIGHT))
        .atZone(Objects.requireNonNullElse(parsed.query(TemporalQueries.zone()), ZoneOffset.UTC))
        .toInstant();
  }

  @Light
  public static @Nullable Object duration(@Nullable Object value) {
    if (value == null || value instanceof Duration) {
      return value;
    }
    if (value instanceof Number millis && Numbers.isLong(millis)) {
      return Duration.ofMillis(millis.longValue());
    }
    try {
      if (value instanceof CharSequence text && text.length() <= Budget.SHORT) {
        return Duration.parse(text.toString().strip());
      }
    } catch (DateTimeException malformed) {
      // Reported below.
    }
    throw Fault.operand(
        0,
        value,
        "but a duration such as PT90M or P2D is needed; months have no fixed length, so use plusMonths");
  }

  /** What has no offset is taken to be the time on that zone's clocks. */
  @Prepares(Dates.class)
  public static @Nullable Object inZone(@Nullable Object value, @Nullable Object zone) {
    ZoneId place = zone(zone);
    if (value == null) {
      return null;
    }
    Object time = read(value);
    try {
      if (time instanceof LocalDate date) {
        return date.atStartOfDay(place);
      }
      if (time instanceof LocalDateTime local) {
        return local.atZone(place);
      }
      if (time != null && Times.canonical(time) instanceof Instant instant) {
        return instant.atZone(place);
      }
    } catch (DateTimeException outOfRange) {
      // Reported below.
    }
    throw Fault.operand(0, value, "but a time such as 2024-12-31T09:30Z is needed");
  }

  @Light
  public static ZonedDateTime inZone(Instant time, ZoneId zone) {
    try {
      return time.atZone(zone);
    } catch (DateTimeException outOfRange) {
      return (ZonedDateTime) Objects.requireNonNull(inZone((Object) time, (Object) zone));
    }
  }

  public static @Nullable Object prepare(@Nullable Object zone) {
    try {
      return zone instanceof String name && name.length() < Budget.CHARS_IN_A_STEP
          ? ZoneId.of(name)
          : zone;
    } catch (DateTimeException onlyIfReached) {
      return zone;
    }
  }

  private static ZoneId zone(@Nullable Object zone) {
    if (zone instanceof ZoneId own) {
      return own;
    }
    String name = Strings.text(zone, 1);
    try {
      Budget.current().scan(name.length());
      return ZoneId.of(name);
    } catch (DateTimeException unknown) {
      throw Fault.operand(
          1,
          zone,
          "which is no time zone, such as \"Europe/Paris\" or \"+02:00\""
              + Spelling.suggest(name, ZoneId.getAvailableZoneIds()));
    }
  }

  /** A number is milliseconds since 1970. Null for a string that is no date or time. */
  private static @Nullable Object read(Object value) {
    if (value instanceof CharSequence text) {
      Budget.current().scan(text.length());
      return IsoText.dateOrTime(text.toString().strip());
    }
    return value instanceof Number millis && Numbers.isLong(millis)
        ? Instant.ofEpochMilli(millis.longValue())
        : Times.modern(value);
  }

  private static TemporalAccessor parse(Object value, Layout layout) {
    // A reader of CSV or JSON gives 20240301 as a number.
    String text =
        value instanceof Integer || value instanceof Long
            ? value.toString()
            : Strings.text(value, 0);
    Budget.current().steps(text.length());
    try {
      return layout.times().parse(text.strip());
    } catch (DateTimeException e) {
      throw misfit(value, layout);
    }
  }

  /** A pattern with no day, or no month either, means the first. */
  private static LocalDate dayOf(TemporalAccessor parsed, Object value, Layout layout) {
    LocalDate date = parsed.query(TemporalQueries.localDate());
    if (date != null) {
      return date;
    }
    boolean hasMonth = parsed.isSupported(ChronoField.MONTH_OF_YEAR);
    if (!parsed.isSupported(ChronoField.YEAR)
        || (hasMonth ? layout.text.matches("[^']*[dDE].*") : !layout.text.matches("[yu]+"))) {
      throw misfit(value, layout);
    }
    try {
      return LocalDate.of(
          parsed.get(ChronoField.YEAR), hasMonth ? parsed.get(ChronoField.MONTH_OF_YEAR) : 1, 1);
    } catch (DateTimeException e) {
      throw misfit(value, layout);
    }
  }

  private static Fault misfit(Object value, Layout layout) {
    return Fault.operand(0, value, "which is no date of the form " + Phrases.quote(layout.text));
  }
}
