package dev.threadx.compiler.value.time;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/** Reads ISO 8601, also with a space for the {@code T} and with an offset written {@code -0400}. */
public final class IsoText {
  private static final int LONGEST = 100;
  private static final int DATE_LENGTH = "2024-12-31".length();
  private static final int NANO_DIGITS = 9;

  private final CharSequence text;
  private int at;

  private IsoText(CharSequence text) {
    this.text = text;
  }

  /** A {@code LocalDate}, a {@code LocalDateTime}, or one with an offset or a zone; else null. */
  public static @Nullable Temporal dateOrTime(CharSequence text) {
    if (text.length() < DATE_LENGTH || text.length() > LONGEST) {
      return null;
    }
    try {
      return text.charAt(0) == '+' || text.charAt(0) == '-'
          ? unusual(text)
          : new IsoText(text).usual();
    } catch (DateTimeException noSuchTime) {
      return null;
    }
  }

  /** As above; or else a time of day, a month or a duration. */
  static @Nullable Object any(CharSequence text) {
    if (text.length() < 3 || text.length() > LONGEST) {
      return null;
    }
    try {
      if (text.charAt(0) == 'P' && (text.charAt(1) == 'T' || Character.isDigit(text.charAt(1)))) {
        return Duration.parse(text);
      }
      if (text.charAt(2) == ':') {
        return LocalTime.parse(text);
      }
      return text.length() == "2024-12".length()
              && text.charAt(4) == '-'
              && Character.isDigit(text.charAt(0))
          ? YearMonth.parse(text)
          : dateOrTime(text);
    } catch (DateTimeException noSuchTime) {
      return null;
    }
  }

  /**
   * By hand, which is many times as quick as a formatter, and refuses most text with no exception.
   */
  private @Nullable Temporal usual() {
    int year = digits(4);
    int month = accept('-') ? digits(2) : -1;
    int day = accept('-') ? digits(2) : -1;
    if ((year | month | day) < 0) {
      return null;
    }
    LocalDate date = LocalDate.of(year, month, day);
    if (isAtEnd()) {
      return date;
    }
    int hour = accept('T') || accept(' ') || accept('t') ? digits(2) : -1;
    int minute = accept(':') ? digits(2) : -1;
    int second = accept(':') ? digits(2) : 0;
    if ((hour | minute | second) < 0) {
      return null;
    }
    LocalDateTime local = date.atTime(hour, minute, second, accept('.') ? nanos() : 0);
    if (isAtEnd()) {
      return local;
    }
    accept(' ');
    ZoneOffset offset = offset();
    return offset != null && isAtEnd() ? local.atOffset(offset) : unusual(text);
  }

  /** A zone's name, an offset with seconds, or a year that has a sign. */
  private static Temporal unusual(CharSequence written) {
    String text = written.toString().replace(' ', 'T');
    return text.contains("T")
        ? (Temporal)
            DateTimeFormatter.ISO_DATE_TIME.parseBest(
                text, ZonedDateTime::from, LocalDateTime::from)
        : LocalDate.parse(text);
  }

  private @Nullable ZoneOffset offset() {
    if (accept('Z') || accept('z')) {
      return ZoneOffset.UTC;
    }
    int sign = accept('+') ? 1 : accept('-') ? -1 : 0;
    int hours = digits(2);
    int minutes = accept(':') || !isAtEnd() ? digits(2) : 0;
    return sign == 0 || (hours | minutes) < 0
        ? null
        : ZoneOffset.ofHoursMinutes(sign * hours, sign * minutes);
  }

  private int nanos() {
    int nanos = 0;
    for (int i = 0; i < NANO_DIGITS; i++) {
      nanos = 10 * nanos + (isAtDigit() ? digits(1) : 0);
    }
    return nanos;
  }

  /** -1 unless so many follow. */
  private int digits(int count) {
    int value = 0;
    for (int i = 0; i < count; i++) {
      if (!isAtDigit()) {
        return -1;
      }
      value = 10 * value + (text.charAt(at++) - '0');
    }
    return value;
  }

  private boolean isAtDigit() {
    return !isAtEnd() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
  }

  private boolean accept(char expected) {
    boolean found = !isAtEnd() && text.charAt(at) == expected;
    at += found ? 1 : 0;
    return found;
  }

  private boolean isAtEnd() {
    return at == text.length();
  }
}
