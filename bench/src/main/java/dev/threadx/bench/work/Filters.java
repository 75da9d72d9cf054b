package dev.threadx.bench.work;

import dev.threadx.bench.work.Workload.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Filter, map and fold on primitive arrays. Each filter keeps half of the elements. They come in
 * random order, or with all that it keeps in one run, so that a branch is easy to predict.
 */
final class Filters {
  private static final int SIZE = 262_144;

  private Filters() {}

  static List<Workload> all() {
    List<Workload> all = new ArrayList<>();
    for (Group group :
        List.of(
            Group.RANDOM_FILTER,
            Group.RANDOM_WITH_VECTORS,
            Group.PREDICTABLE_FILTER,
            Group.PREDICTABLE_WITH_VECTORS)) {
      boolean random = isRandom(group);
      all.add(
          of(
              group,
              "even squares: int[]",
              "filter(x % 2 == 0) |> map(x * x) |> sum",
              () -> ints(random),
              Filters::evenSquares));
      all.add(
          of(
              group,
              "a band, scaled: long[]",
              "filter(x >= 250000 && x < 750000) |> map(x * 3 + 1) |> sum",
              () -> longs(random),
              Filters::band));
      all.add(
          of(
              group,
              "large halves: double[]",
              "filter(x > 0.5) |> map(x * x + 1) |> sum",
              () -> doubles(random),
              Filters::large));
    }
    return all;
  }

  private static <T> Workload of(
      Group group, String name, String text, Supplier<T> make, Function<T, Object> loop) {
    Supplier<T> data = Data.shared(make);
    String title =
        (isRandom(group) ? "random, " : "predictable, ")
            + name
            + (group.usesVectors() ? ", vectors" : "");
    return new Workload(group, title, text, SIZE)
        .baseline("loop", () -> Pipelines.on(data.get(), loop))
        .add(Workload.THREADX, () -> Pipelines.compiled(text, data.get()));
  }

  private static boolean isRandom(Group group) {
    return group == Group.RANDOM_FILTER || group == Group.RANDOM_WITH_VECTORS;
  }

  private static int[] ints(boolean random) {
    int[] values = new Random(1).ints(SIZE, 0, 10_000).toArray();
    return random
        ? values
        : Arrays.stream(values)
            .boxed()
            .sorted(Comparator.comparing(v -> v % 2))
            .mapToInt(v -> v)
            .toArray();
  }

  private static long[] longs(boolean random) {
    long[] values = new Random(1).longs(SIZE, 0, 1_000_000).toArray();
    return random ? values : Arrays.stream(values).sorted().toArray();
  }

  private static double[] doubles(boolean random) {
    double[] values = new Random(1).doubles(SIZE).toArray();
    return random ? values : Arrays.stream(values).sorted().toArray();
  }

  private static long evenSquares(int[] values) {
    long sum = 0;
    for (int v : values) {
      if (v % 2 == 0) {
        sum += (long) v * v;
      }
    }
    return sum;
  }

  private static long band(long[] values) {
    long sum = 0;
    for (long v : values) {
      if (v >= 250_000 && v < 750_000) {
        sum += v * 3 + 1;
      }
    }
    return sum;
  }

  private static double large(double[] values) {
    double sum = 0;
    for (double v : values) {
      if (v > 0.5) {
        sum += v * v + 1;
      }
    }
    return sum;
  }
}
