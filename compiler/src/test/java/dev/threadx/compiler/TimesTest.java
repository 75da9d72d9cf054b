package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Data;
import dev.threadx.Expr;
import dev.threadx.Options;
import java.sql.Timestamp;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

@SuppressWarnings("JavaUtilDate")
class TimesTest {
  private static final Instant NOON = Instant.parse("2024-03-01T12:00:00Z");
  private static final LocalDate DAY = LocalDate.of(2024, 3, 1);
  private static final List<Object> SAME =
      List.of(
          NOON,
          NOON.atOffset(ZoneOffset.ofHours(-4)),
          NOON.atZone(ZoneId.of("Asia/Tokyo")),
          Date.from(NOON),
          Timestamp.from(NOON));
  private static final Map<String, Object> ROW =
      Map.of(
          "same",
          SAME,
          "at",
          NOON,
          "day",
          DAY,
          "sql",
          java.sql.Date.valueOf(DAY),
          "local",
          DAY.atTime(12, 0),
          "hour",
          LocalTime.NOON,
          "days",
          new HashSet<>(DAY.datesUntil(DAY.plusDays(20)).toList()),
          "texts",
          new HashSet<>(DAY.datesUntil(DAY.plusDays(20)).map(LocalDate::toString).toList()),
          "midnight",
          new Date(java.sql.Date.valueOf(DAY).getTime()));

  public record Event(LocalDate day, Instant at) {}

  @TestFactory
  Stream<DynamicTest> oneInstantIsOneValueInEveryClass() {
    return Table.on(
        ROW,
        """
        x.same |> s -> all(a -> s |> all(x == a && x <= a && !(x < a))) => true
        x.same |> [distinct |> count, toSet |> len, countBy([x, 1]) |> len] => [1, 1, 1]
        o -> o.same |> all(x in o.same[1:3] && x - o.at == duration(0)) => true
        o -> [o.same[2] + duration(1), o.same[4], o.same[3] - duration(1)] |> sort |> map(time) => [2024-03-01T11:59:59.999Z, 2024-03-01T12:00:00Z, 2024-03-01T12:00:00.001Z]
        [x.sql == x.day, x.day == x.sql, x.sql < x.day + 1, x.sql in x.days, date(x.sql), x.sql + 1] => [true, true, true, true, 2024-03-01, 2024-03-02]
        [x.sql == x.midnight, x.midnight <= x.sql, date(x.same[3])] => [true, true, 2024-03-01]
        x.same |> map(typeOf) |> distinct => [time]
        x.day < x.at => !cannot order
        """);
  }

  @TestFactory
  Stream<DynamicTest> operatorsReadAStringBesideATime() {
    return Table.on(
        ROW,
        """
        [x.day == '2024-03-01', '2024-03-02' > x.day, x.day != 'soon', x.day < '2024-03-01T00:01'] => [true, true, true, true]
        x.same |> all(x == '2024-03-01 08:00-0400' && x > '2024-03-01' && '2024-03-02' > x) => true
        [x.local == '2024-03-01T12:00:00', x.hour > '09:30', duration(60000) == 'PT1M'] => [true, true, true]
        [x.day in x.texts, '2024-03-05' in x.days, '2024-04-05' in x.days, x.day - 1 in x.texts] => [true, true, false, false]
        x.day in ['a', 'b', 'c', 'd', '2024-03-01'] => true
        o -> o.days |> countIf(x in o.texts) => 20
        [x.day, '2024-03-01'] |> distinct |> count => 2
        [x.day, '2024-03-01'] |> sort => !cannot order
        x.day < '2024-02-30' => !must be a date or time
        x.hour < '2024-03-01' => !such as 09:30
        """);
  }

  @TestFactory
  Stream<DynamicTest> timesAreReadMovedAndWritten() {
    return Table.on(
        ROW,
        """
        ['2024-03-01 08:00:00.5-0400', '2024-03-01T14:00+02', '2024-03-01T13:00+01:00[Europe/Paris]', '2024-03-01', 0, null] |> map(time) => [2024-03-01T12:00:00.500Z, 2024-03-01T12:00:00Z, 2024-03-01T12:00:00Z, 2024-03-01T00:00:00Z, 1970-01-01T00:00:00Z, null]
        '01/Mar/2024:08:00:00 -0400' |> time('dd/MMM/yyyy:HH:mm:ss Z') => 2024-03-01T12:00:00Z
        [time('1/3/2024 9:05', 'd/M/yyyy H:mm'), date('2024', 'yyyy'), date('+12024-03-01')] => [2024-03-01T09:05:00Z, 2024-01-01, +12024-03-01]
        [x.day - 1, 2 + x.day, x.day + duration('P2D'), x.day - date('2023-03-01')] => [2024-02-29, 2024-03-03, 2024-03-03, 366]
        [x.local + duration('PT90M'), x.hour - duration(1000), x.at - time(x.day)] => [2024-03-01T13:30, 11:59:59, PT12H]
        duration('PT90M') |> [x * 2, x / 3, x / duration('PT1H'), -x, abs(-x), x - x] => [PT3H, PT30M, 1.5, PT-1H-30M, PT1H30M, PT0S]
        inZone('2024-03-30T12:00', 'Europe/Paris') + duration('P1D') => 2024-03-31T13:00+02:00[Europe/Paris]
        x.at |> inZone('Asia/Tokyo') |> [x.hour, date(x), format('EEE d MMM')] => [21, 2024-03-01, Fri 1 Mar]
        [format(x.at, 'HH:mm'), format(x.sql, 'd/M/yy'), format(null, '0')] => [12:00, 1/3/24, null]
        [2.675, -0.001, 1234567, toDecimal('0.125')] |> map(format('#,##0.00')) => [2.68, 0.00, 1,234,567.00, 0.13]
        [ChronoUnit.DAYS.between(x.day, x.day + 3), x.local.truncatedTo(ChronoUnit.DAYS)] => [3, 2024-03-01T00:00]
        toDecimal('2.665').setScale(2, RoundingMode.HALF_EVEN) => 2.66
        RoundingMode.HALF_EVN => !did you mean "HALF_EVEN"
        x.at + 1 => !a time by a duration
        x.day + duration('PT1H') => !whole days
        x.day + 9223372036854775807 => !outside the range
        x.day - null => !is null
        time('yesterday') => !a time such as
        time('1/3/2024 9:05', 'd/M/yyyy h:mm') => !HH is the hour
        date('2024-13', 'yyyy-MM') => !no date of the form
        duration('P1M') => !plusMonths
        inZone(x.at, 'Europe/Pari') => !did you mean "Europe/Paris"
        format(x.day, 'HH') => !lacks a part
        format(1, 'yyyy') => !no pattern for numbers
        """);
  }

  @TestFactory
  Stream<DynamicTest> declaredTimesTakeTheSameOperators() {
    return Table.on(
        new Event(DAY, NOON),
        """
        [x.day > '2024-01-01', (x.day + 1).dayOfMonth, x.day - x.day + 1] => [true, 2, 1]
        (x.at - x.at + duration(5)).toMillis() => 5
        """,
        Options.restricted().withInput(Event.class));
  }

  @Test
  void nowHasOneValueInAnEvaluation() {
    Options options = Options.restricted().withClock(Clock.fixed(NOON, ZoneOffset.UTC));
    Expr<Object> late = parse("map(now - x > duration('PT1H')) |> toList", options);
    Both.of(SerializationTest.copy(late))
        .gives(List.of(NOON.minusSeconds(3601), NOON), List.of(true, false));
    assertThat(late.toString()).contains("now() - x");
    Both.of(Data.now(Clock.fixed(NOON, ZoneOffset.UTC))).gives(null, NOON);
    Both.text("range(20000) |> parallel |> map(now) |> concat([now()]) |> distinct |> count")
        .gives(null, 1L);

    Function<Object, Object> now = parse("now").compile();
    Instant before = Instant.now();
    assertThat((Instant) now.apply(null)).isBetween(before, Instant.now());
  }

  @Test
  void toJsonWritesAnOldDateAsItsInstant() {
    Both.text("toJson")
        .gives(
            List.of(
                new java.sql.Timestamp(1500),
                java.util.Date.from(Instant.EPOCH),
                java.sql.Date.valueOf("2024-03-01")),
            "[\"1970-01-01T00:00:01.500Z\",\"1970-01-01T00:00:00Z\",\"2024-03-01\"]");
  }
}
