package dev.threadx.spark;

import dev.threadx.Expr;
import dev.threadx.Split;
import dev.threadx.ThreadxException;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Runs a whole pipeline as one fused loop for each partition, and a merge on the driver. */
public final class OnSpark {
  private OnSpark() {}

  /** The pipeline's result for the rows, in the order of their partitions. */
  public static <R> R run(Dataset<Row> rows, Expr<R> pipeline) {
    return run(rows.javaRDD(), pipeline);
  }

  /**
   * The same for an RDD. Unless the pipeline {@link Split#folds}, all that passes its first stages
   * comes to the driver.
   */
  public static <T, R> R run(JavaRDD<T> rows, Expr<R> pipeline) {
    Split<R> split = Split.of(pipeline);
    List<Split.Partial> partials =
        rows.mapPartitions(partition -> List.of(piece(split, partition)).iterator()).collect();
    return split.finish(
        partials.stream().reduce(Split.Partial::merge).orElseGet(() -> split.piece(List.of())));
  }

  /**
   * A failure on the data would come again, so it goes to the driver. Any other is for Spark to
   * retry.
   */
  private static Split.Partial piece(Split<?> split, Iterator<?> partition) {
    Split.Partial partial = split.piece(partition);
    partial
        .failure()
        .filter(
            failure ->
                !(failure instanceof ThreadxException) || failure.getCause() instanceof IOException)
        .ifPresent(
            failure -> {
              throw failure;
            });
    return partial;
  }
}
