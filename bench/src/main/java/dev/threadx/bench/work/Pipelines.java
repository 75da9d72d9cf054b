package dev.threadx.bench.work;

import static dev.threadx.Threadx.parse;

import dev.threadx.bench.work.Workload.Group;
import dev.threadx.bench.work.Workload.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/** Pipelines beside a loop and a stream. No types are declared to the compiler. */
@SuppressWarnings("NullAway") // The loops know that each key is there, as their authors would.
final class Pipelines {
  static final int TAKEN = 100_000;

  private static final int LIST_SIZE = 16_384;
  private static final int ARRAY_SIZE = 65_536;
  private static final int FEW = 10;
  private static final String SUM_OF_TIMES = "filter(x.qty > 500) |> map(x.time) |> sum";

  private Pipelines() {}

  static List<Workload> all() {
    List<Workload> all =
        new ArrayList<>(List.of(times(Group.PIPELINE, "filter, map and sum: maps", LIST_SIZE)));
    for (Shape shape : Shape.values()) {
      all.add(
          of(
              shape,
              "maps",
              ".qty",
              LIST_SIZE,
              () -> lists(Data::item, m -> (Integer) m.get("qty"))));
      all.add(of(shape, "records", ".qty", LIST_SIZE, () -> lists(Data::order, Order::qty)));
      all.add(of(shape, "int[]", "", ARRAY_SIZE, () -> new OnArrays(ARRAY_SIZE, FEW)));
    }
    for (int size : List.of(1000, 10_000, 100_000)) {
      all.add(times(Group.SCALE, "scale: " + size + " rows", size));
    }
    return all;
  }

  static Task compiled(String text, Object input) {
    Function<Object, Object> job = parse(text).compile();
    return () -> job.apply(input);
  }

  private static <T> ByHand lists(Function<Random, T> row, ToIntFunction<T> qty) {
    return new OnLists<>(
        Data.rows(LIST_SIZE, 1, row), Data.rows(LIST_SIZE, 2, row), Data.rows(FEW, 3, row), qty);
  }

  private static Workload of(
      Shape shape, String source, String path, int size, Supplier<ByHand> make) {
    Supplier<ByHand> data = Data.shared(make);
    long rows =
        shape == Shape.CARTESIAN ? (long) size * FEW : shape == Shape.FLAT_MAP_TAKE ? TAKEN : size;
    return new Workload(Group.PIPELINE, shape.title + ": " + source, shape.text(path), rows)
        .baseline("loop", () -> data.get().loop(shape))
        .add(
            Workload.THREADX,
            () -> {
              ByHand given = data.get();
              Task task =
                  on(
                      given.xs(),
                      parse(shape.text(path))
                          .with("ys", given.ys())
                          .with("few", given.few())
                          .compile());
              return shape == Shape.LAZY
                  ? Drain.of(() -> ((Iterable<?>) task.run()).iterator())
                  : task;
            })
        .add(Workload.STREAM, () -> data.get().stream(shape));
  }

  private static Workload times(Group group, String name, int size) {
    Supplier<List<Map<String, Object>>> data = Data.shared(() -> Data.rows(size, 1, Data::item));
    Workload workload =
        new Workload(group, name, SUM_OF_TIMES, size)
            .baseline("loop", () -> on(data.get(), Pipelines::timesByLoop))
            .add(Workload.THREADX, () -> compiled(SUM_OF_TIMES, data.get()));
    return group == Group.SCALE
        ? workload
        : workload.add(Workload.STREAM, () -> on(data.get(), Pipelines::timesByStream));
  }

  static <T> Task on(T input, Function<? super T, Object> job) {
    return () -> job.apply(input);
  }

  private static long timesByLoop(List<Map<String, Object>> rows) {
    long sum = 0;
    for (Map<String, Object> row : rows) {
      if ((Integer) row.get("qty") > 500) {
        sum += (Integer) row.get("time");
      }
    }
    return sum;
  }

  private static long timesByStream(List<Map<String, Object>> rows) {
    return rows.stream()
        .filter(row -> (Integer) row.get("qty") > 500)
        .mapToLong(row -> (Integer) row.get("time"))
        .sum();
  }
}
