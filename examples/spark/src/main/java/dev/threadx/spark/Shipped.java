package dev.threadx.spark;

import dev.threadx.Condition;
import dev.threadx.Expr;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.MapFunction;
import org.jspecify.annotations.Nullable;

/** An expression as a function of Spark's. The tree travels, and each executor compiles it once. */
public final class Shipped<T, R> implements Function<T, R>, MapFunction<T, R> {
  private static final long serialVersionUID = 1;
  private static final int MOST_KEPT = 1000;

  /** Every task gets a copy of its own, so the code is kept for the JVM. */
  private static final Map<UUID, java.util.function.Function<@Nullable Object, ?>> COMPILED =
      new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();
  private final Expr<R> expr;
  private transient java.util.function.@Nullable Function<@Nullable Object, ?> code;

  private Shipped(Expr<R> expr) {
    this.expr = expr;
  }

  /** For {@code map} and {@code filter} of an RDD, and {@code map} of a Dataset. */
  public static <T, R> Shipped<T, R> function(Expr<R> expr) {
    return new Shipped<>(expr);
  }

  /** For {@code filter} of a Dataset. */
  public static <T> FilterFunction<T> predicate(Condition condition) {
    Shipped<T, Boolean> function = function(condition);
    return function::call;
  }

  @Override
  @SuppressWarnings("unchecked")
  public R call(T row) {
    return (R) code().apply(row);
  }

  java.util.function.Function<@Nullable Object, ?> code() {
    if (code == null) {
      if (COMPILED.size() >= MOST_KEPT) {
        COMPILED.clear();
      }
      code = COMPILED.computeIfAbsent(id, unused -> expr.compile());
    }
    return code;
  }
}
