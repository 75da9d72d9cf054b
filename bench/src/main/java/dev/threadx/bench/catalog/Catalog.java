package dev.threadx.bench.catalog;

import dev.threadx.bench.everyday.Everyday;
import dev.threadx.bench.fresh.Fresh;
import dev.threadx.bench.rules.RuleSets;
import dev.threadx.bench.tpch.Tpch;
import dev.threadx.bench.work.Basics;
import dev.threadx.bench.work.Workload;
import java.util.ArrayList;
import java.util.List;

/** Every workload. Listing them makes no data and compiles nothing. */
public final class Catalog {
  private Catalog() {}

  public static List<Workload> all() {
    List<Workload> all = new ArrayList<>(RuleSets.all());
    all.addAll(Everyday.all());
    all.addAll(Fresh.all());
    all.addAll(Tpch.all());
    all.addAll(Basics.all());
    return all;
  }

  public static Workload named(String name) {
    return all().stream().filter(w -> w.name().equals(name)).findFirst().orElseThrow();
  }
}
