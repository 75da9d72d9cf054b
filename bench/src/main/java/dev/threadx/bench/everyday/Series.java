package dev.threadx.bench.everyday;

import dev.threadx.bench.shop.Reading;
import dev.threadx.bench.shop.Shop;
import dev.threadx.bench.work.Data;
import dev.threadx.bench.work.Job;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Readings and days, whose order matters. */
final class Series {

  private static final long FROM = 1_700_001_000L;
  private static final long TO = 1_700_009_000L;
  private static final LocalDate START = LocalDate.of(2000, 1, 1);
  private static final Supplier<Set<LocalDate>> HOLIDAYS =
      Data.shared(
          () ->
              new HashSet<>(Data.rows(250, 7, random -> START.plusDays(random.nextInt(Job.ROWS)))));

  private Series() {}

  static List<Job> all() {
    return List.of(
        Job.of(
                "a window of time",
                "skipWhile(x.time < $from) |> takeWhile(x.time < $to) |> map(x.value) |> mean",
                Shop.READINGS,
                Series::windowMean)
            .with("from", () -> FROM)
            .with("to", () -> TO),
        Job.of(
            "jumps between neighbours",
            "zip(x |> skip(1)) |> filter(abs(x[1].value - x[0].value) > 3) |> count",
            Shop.READINGS,
            Series::jumps),
        Job.of(
            "positions of outliers",
            "enumerate |> filter(x[1].value > 6) |> map(x[0]) |> toList",
            Shop.READINGS,
            Series::outliers),
        Job.of(
            "changes of mode",
            "map(x.mode) |> dedupAdjacent |> count",
            Shop.READINGS,
            Series::runs),
        Job.of(
            "a mean for each minute",
            "map(x.value) |> batch(60) |> map(mean) |> toList",
            Shop.READINGS,
            Series::minutes),
        Job.of(
            "a smoothed value",
            "reduce(4.0, x * 0.9 + y.value * 0.1)",
            Shop.READINGS,
            Series::smoothed),
        Job.of(
            "series for a chart",
            "map([x.time, x.value]) |> transpose",
            Shop.READINGS,
            Series::chart),
        Job.of(
                "working days",
                "iterate(x.plusDays(1)) |> take(10000)"
                    + " |> filter(!(x.dayOfWeek in ['SATURDAY', 'SUNDAY']) && !(x in $holidays))"
                    + " |> count",
                () -> START,
                start -> workingDays(start, HOLIDAYS.get()))
            .with("holidays", HOLIDAYS));
  }

  private static double windowMean(List<Reading> readings) {
    int i = 0;
    while (i < readings.size() && readings.get(i).time() < FROM) {
      i++;
    }
    double sum = 0;
    int count = 0;
    for (; i < readings.size() && readings.get(i).time() < TO; i++) {
      sum += readings.get(i).value();
      count++;
    }
    return sum / count;
  }

  private static long jumps(List<Reading> readings) {
    long count = 0;
    for (int i = 1; i < readings.size(); i++) {
      if (Math.abs(readings.get(i).value() - readings.get(i - 1).value()) > 3) {
        count++;
      }
    }
    return count;
  }

  private static List<Integer> outliers(List<Reading> readings) {
    List<Integer> positions = new ArrayList<>();
    for (int i = 0; i < readings.size(); i++) {
      if (readings.get(i).value() > 6) {
        positions.add(i);
      }
    }
    return positions;
  }

  private static long runs(List<Reading> readings) {
    long runs = 0;
    String previous = null;
    for (Reading reading : readings) {
      if (!reading.mode().equals(previous)) {
        runs++;
        previous = reading.mode();
      }
    }
    return runs;
  }

  private static List<Double> minutes(List<Reading> readings) {
    List<Double> means = new ArrayList<>();
    for (int start = 0; start < readings.size(); start += 60) {
      int end = Math.min(start + 60, readings.size());
      double sum = 0;
      for (int i = start; i < end; i++) {
        sum += readings.get(i).value();
      }
      means.add(sum / (end - start));
    }
    return means;
  }

  private static double smoothed(List<Reading> readings) {
    double level = 4;
    for (Reading reading : readings) {
      level = level * 0.9 + reading.value() * 0.1;
    }
    return level;
  }

  private static List<List<?>> chart(List<Reading> readings) {
    List<Long> times = new ArrayList<>(readings.size());
    List<Double> values = new ArrayList<>(readings.size());
    for (Reading reading : readings) {
      times.add(reading.time());
      values.add(reading.value());
    }
    return List.of(times, values);
  }

  private static long workingDays(LocalDate start, Set<LocalDate> holidays) {
    long count = 0;
    LocalDate day = start;
    for (int i = 0; i < 10_000; i++) {
      DayOfWeek weekday = day.getDayOfWeek();
      if (weekday != DayOfWeek.SATURDAY && weekday != DayOfWeek.SUNDAY && !holidays.contains(day)) {
        count++;
      }
      day = day.plusDays(1);
    }
    return count;
  }
}
