package dev.threadx.bench.work;

import static dev.threadx.Threadx.parse;

import dev.threadx.Options;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;

/** {@code parallel} beside the same pipeline without it, and beside a parallel {@code Stream}. */
final class Cores {
  private static final int SIZE = 200_000;
  private static final int ARRAY_SIZE = 4_000_000;

  private Cores() {}

  static List<Workload> all() {
    return List.of(
        of(
            "on all cores: records",
            "map(Math.round(Math.sin(x.total) * Math.log(x.qty + 2) * 1000)) |> sum",
            SIZE,
            () -> Data.rows(SIZE, 1, Data::order),
            rows ->
                rows.parallelStream()
                    .mapToLong(o -> Math.round(Math.sin(o.total()) * Math.log(o.qty() + 2) * 1000))
                    .sum()),
        of(
            "on all cores: whole numbers",
            "map((x.qty * 7919 % 1013 + x.qty // 3) * 31 % (x.qty + 7)) |> sum",
            SIZE,
            () -> Data.rows(SIZE, 1, Data::order),
            rows ->
                rows.parallelStream()
                    .mapToLong(o -> (o.qty() * 7919 % 1013 + o.qty() / 3) * 31 % (o.qty() + 7))
                    .sum()),
        of(
            "on all cores: int[]",
            "filter(x % 2 == 0) |> map(x * x) |> sum",
            ARRAY_SIZE,
            () -> new Random(1).ints(ARRAY_SIZE, 0, 1000).toArray(),
            values ->
                Arrays.stream(values)
                    .parallel()
                    .filter(v -> v % 2 == 0)
                    .mapToLong(v -> (long) v * v)
                    .sum()),
        of(
            "on all cores: double[]",
            "filter(Math.cos(x * 9) > Math.exp(-x)) |> count",
            SIZE,
            () -> new Random(1).doubles(SIZE).toArray(),
            values ->
                Arrays.stream(values)
                    .parallel()
                    .filter(v -> Math.cos(v * 9) > Math.exp(-v))
                    .count()));
  }

  private static <T> Workload of(
      String name, String text, int size, Supplier<T> make, Function<T, Object> stream) {
    Supplier<T> data = Data.shared(make);
    return new Workload(Workload.Group.CORES, name, "parallel |> " + text, size)
        .warmUpLonger(2)
        .baseline(
            "sequential", () -> Pipelines.on(data.get(), parse(text, Options.trusted()).compile()))
        .add(
            Workload.THREADX,
            () ->
                Pipelines.on(data.get(), parse("parallel |> " + text, Options.trusted()).compile()))
        .add(Workload.STREAM, () -> Pipelines.on(data.get(), stream));
  }
}
