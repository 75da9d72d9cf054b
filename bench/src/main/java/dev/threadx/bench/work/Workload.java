package dev.threadx.bench.work;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Supplier;

/** One job, and the contenders that do it. The first of them is the baseline. */
public final class Workload {
  public static final String THREADX = "Threadx";
  public static final String RESTRICTED = "Threadx, restricted";
  public static final String DIRECT = "Threadx, no compile()";
  public static final String INTERPRETED = "Threadx, interpreted";
  public static final String STREAM = "Stream";
  public static final int CHURN_TURNS = 10;
  public static final String NETWORKNT = "networknt";
  public static final String DUCKDB = "DuckDB";
  public static final String AGAIN = "baseline again";

  /** Which table it goes in, and so how it is measured. */
  public enum Group {
    EVERYDAY,
    FRESH,
    TPCH,
    COLUMNS,
    COLUMNS_WITH_VECTORS,
    EXPRESSION,
    IN_PLACE,
    KEPT,
    PIPELINE,
    RANDOM_FILTER,
    RANDOM_WITH_VECTORS,
    PREDICTABLE_FILTER,
    PREDICTABLE_WITH_VECTORS,
    JSON,
    COLLECTING,
    CORES,
    VALIDATION,
    EXTENSION,
    RULES_ON_JSON,
    MOST_RULES_ON_JSON,
    FEW_RULES,
    MANY_RULES,
    ARITHMETIC_RULES,
    FRESH_RULES,
    RULES_CHANGED,
    SCALE,
    WARM_COST,
    BREAK_EVEN,
    /** Timed once in a new JVM. */
    COLD_COST,
    RULES_BUILT,
    /** Its task gives bytes of Metaspace, not an answer. */
    METASPACE,
    /** The same for the heap. */
    HEAP,
    /**
     * Its task is run {@link #CHURN_TURNS} times in one JVM, with the memory measured after each.
     */
    CHURN;

    public boolean usesVectors() {
      return this == RANDOM_WITH_VECTORS
          || this == PREDICTABLE_WITH_VECTORS
          || this == COLUMNS_WITH_VECTORS;
    }

    public boolean needsLargeHeap() {
      return this == TPCH
          || this == COLUMNS
          || this == COLUMNS_WITH_VECTORS
          || this == MOST_RULES_ON_JSON;
    }

    public boolean isCold() {
      return this == COLD_COST || this == RULES_BUILT;
    }

    public boolean givesBytes() {
      return this == METASPACE || this == HEAP;
    }
  }

  /** Does the job once, and gives the answer. */
  public interface Task {
    Object run();
  }

  private final Group group;
  private final String name;
  private final String text;
  private final long rows;
  private int warmUpFactor = 1;
  private BiPredicate<Object, Object> agreement = Object::equals;
  private final Map<String, Supplier<Task>> contenders = new LinkedHashMap<>();

  /** {@code rows} is what a task's time is divided by in the report. */
  public Workload(Group group, String name, String text, long rows) {
    this.group = group;
    this.name = name;
    this.text = text;
    this.rows = rows;
  }

  /** Adds the baseline, and a second copy whose ratio to it shows the noise. */
  public Workload baseline(String contender, Supplier<Task> task) {
    return add(contender, task).add(AGAIN, task);
  }

  /** For a job with much code for the JIT to get through. */
  public Workload warmUpLonger(int factor) {
    warmUpFactor = factor;
    return this;
  }

  /** For answers that may be right without being equal. The test gets the baseline's first. */
  public Workload agreeingBy(BiPredicate<Object, Object> test) {
    agreement = test;
    return this;
  }

  /** Whether it is timed again and again, rather than measured once. */
  public boolean isSteady() {
    return !group.isCold() && !group.givesBytes() && group != Group.CHURN;
  }

  /** Whether it takes so long that a quick run leaves it out. */
  public boolean isLong() {
    return warmUpFactor > 4
        || group == Group.SCALE
        || group == Group.BREAK_EVEN
        || group == Group.MOST_RULES_ON_JSON
        || group.givesBytes()
        || group == Group.CHURN;
  }

  public int warmUpFactor() {
    return warmUpFactor;
  }

  public Workload add(String contender, Supplier<Task> task) {
    contenders.put(contender, task);
    return this;
  }

  /** The contender's task, with its data made and its code compiled. */
  public Task prepare(String contender) {
    return Objects.requireNonNull(contenders.get(contender), contender).get();
  }

  /** Throws unless the answer is the baseline's. */
  public void check(String contender, Object answer) {
    Object expected = prepare(baseline()).run();
    if (!agreement.test(expected, answer)) {
      throw new IllegalStateException(
          contender + " gives " + answer + " for " + name + ", and the baseline " + expected);
    }
  }

  public Group group() {
    return group;
  }

  public String name() {
    return name;
  }

  public String text() {
    return text;
  }

  public long rows() {
    return rows;
  }

  public String baseline() {
    return contenders.keySet().iterator().next();
  }

  public Set<String> contenders() {
    return Collections.unmodifiableSet(contenders.keySet());
  }
}
