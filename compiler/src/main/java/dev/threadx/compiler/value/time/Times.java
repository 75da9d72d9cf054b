package dev.threadx.compiler.value.time;

import dev.threadx.compiler.value.adapt.PerClass;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the classes of dates and times have in common. */
public final class Times {
  /**
   * The name of the class of JDBC's that it is or extends, or nothing. We don't require that
   * module.
   */
  private static final PerClass<String> OF_JDBC =
      new PerClass<>(
          type ->
              Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                  .filter(parent -> parent.getPackageName().equals("java.sql"))
                  .map(Class::getSimpleName)
                  .findFirst()
                  .orElse(""));

  private Times() {}

  /**
   * The value of {@code java.time} that a {@link Date} stands for. Anything else stays as it is.
   */
  @SuppressWarnings({"deprecation", "JavaUtilDate"}) // JDBC defines its days and times by these.
  public static Object modern(Object value) {
    if (!(value instanceof Date date)) {
      return value;
    }
    return switch (OF_JDBC.get(date.getClass())) {
      case "Date" ->
          LocalDate.of(date.getYear() + 1900, date.getMonth() + 1, 1).plusDays(date.getDate() - 1L);
      case "Time" ->
          LocalTime.of(
              date.getHours(),
              date.getMinutes(),
              date.getSeconds(),
              1_000_000 * Math.floorMod(date.getTime(), 1000));
      default -> date.toInstant();
    };
  }

  /** The one form of all that are {@code ==}: as {@link #modern}, and with no offset or zone. */
  public static Object canonical(Object value) {
    return value instanceof OffsetDateTime time
        ? time.toInstant()
        : value instanceof ZonedDateTime zoned ? zoned.toInstant() : modern(value);
  }

  /** Whether {@link #canonical} changes values of this class. */
  public static boolean hasOtherForm(Class<?> type) {
    return type == OffsetDateTime.class
        || type == ZonedDateTime.class
        || Date.class.isAssignableFrom(type);
  }

  /** Where it is in time, with UTC for want of an offset, and a day at its start; or else null. */
  public static @Nullable Instant instant(Object value) {
    Object time = canonical(value);
    if (time instanceof LocalDate date) {
      return date.atStartOfDay().toInstant(ZoneOffset.UTC);
    }
    return time instanceof LocalDateTime local
        ? local.toInstant(ZoneOffset.UTC)
        : time instanceof Instant instant ? instant : null;
  }

  /** What a time is compared as beside a string. Null for what is no time. */
  public static @Nullable Comparable<?> besideText(Object value) {
    Object time = modern(value);
    return time instanceof LocalTime || time instanceof YearMonth || time instanceof Duration
        ? (Comparable<?>) time
        : instant(time);
  }

  /** What a string is compared as beside a time. Null if it spells none. */
  public static @Nullable Comparable<?> ofText(CharSequence text) {
    Object time = IsoText.any(text);
    return time == null ? null : besideText(time);
  }

  /**
   * Whether both are {@link Date}s that stand for different kinds, such as a day and an instant.
   */
  public static boolean areUnlikeDates(Object a, Object b) {
    return a instanceof Date
        && b instanceof Date
        && a.getClass() != b.getClass()
        && modern(a).getClass() != modern(b).getClass();
  }
}
