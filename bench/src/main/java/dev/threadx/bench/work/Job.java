package dev.threadx.bench.work;

import static dev.threadx.Threadx.parse;

import dev.threadx.Expr;
import dev.threadx.Options;
import dev.threadx.bench.work.Workload.Group;
import dev.threadx.bench.work.Workload.Task;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** A text and the loop that it replaces. The text is timed both trusted and restricted. */
public final class Job {
  /** How many rows a job goes through. */
  public static final int ROWS = 10_000;

  private final String name;
  private final String text;
  private final Supplier<Task> loop;
  private final Function<Expr<Object>, Task> compiled;
  private final Map<String, Supplier<?>> parameters = new LinkedHashMap<>();
  private boolean showsNoise;

  private Job(
      String name, String text, Supplier<Task> loop, Function<Expr<Object>, Task> compiled) {
    this.name = name;
    this.text = text;
    this.loop = loop;
    this.compiled = compiled;
  }

  /** A pipeline over the whole input. The loop's answer must equal the text's. */
  public static <T> Job of(String name, String text, Supplier<T> input, Function<T, Object> loop) {
    return new Job(
        name,
        text,
        () -> Pipelines.on(input.get(), loop),
        expr -> Pipelines.on(input.get(), expr.compile()));
  }

  /** A condition that Java calls once for each row. The loop counts the rows that pass. */
  public static <T> Job forEachRow(
      String name, String text, Supplier<List<T>> rows, Function<List<T>, Object> loop) {
    return new Job(
        name,
        text,
        () -> Pipelines.on(rows.get(), loop),
        expr -> Copies.of(Passing.class, rows.get(), expr.compile(Predicate.class)));
  }

  /** Binds a parameter of the text. */
  public Job with(String parameter, Supplier<?> value) {
    parameters.put(parameter, value);
    return this;
  }

  /** Times a second copy of the loop too. */
  public Job showingNoise() {
    showsNoise = true;
    return this;
  }

  /** The workload, named after its group and this job. */
  public Workload in(Group group) {
    Workload workload =
        new Workload(group, group.name().toLowerCase(Locale.ROOT) + ": " + name, text, ROWS);
    return (showsNoise ? workload.baseline("loop", loop) : workload.add("loop", loop))
        .add(Workload.THREADX, () -> task(parse(text, Options.trusted())))
        .add(Workload.RESTRICTED, () -> task(parse(text)));
  }

  private Task task(Expr<Object> parsed) {
    Expr<Object> bound = parsed;
    for (Map.Entry<String, Supplier<?>> parameter : parameters.entrySet()) {
      bound = bound.with(parameter.getKey(), parameter.getValue().get());
    }
    return compiled.apply(bound);
  }
}
