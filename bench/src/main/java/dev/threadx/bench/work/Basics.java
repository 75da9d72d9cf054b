package dev.threadx.bench.work;

import java.util.ArrayList;
import java.util.List;

/** The workloads that each measure one feature or one cost. */
public final class Basics {
  private Basics() {}

  public static List<Workload> all() {
    List<Workload> all = new ArrayList<>(Expressions.all());
    all.addAll(InPlace.all());
    all.addAll(Kept.all());
    all.addAll(Pipelines.all());
    all.addAll(Filters.all());
    all.addAll(JsonLog.all());
    all.addAll(Collecting.all());
    all.addAll(Cores.all());
    all.addAll(Validation.all());
    all.addAll(Extensions.all());
    all.addAll(Costs.all());
    return all;
  }
}
