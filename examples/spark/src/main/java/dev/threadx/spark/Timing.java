package dev.threadx.spark;

import static dev.threadx.Threadx.parse;

import dev.threadx.Expr;
import dev.threadx.Options;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A job to submit: it times one pipeline beside the same job with lambdas, in alternating turns.
 */
public final class Timing {
  private static final int WARM_UP_TURNS = 10;
  private static final int TURNS = 41;
  private static final Expr<Object> PIPELINE =
      parse("filter(x.qty > 500) |> map(x.qty * x.price) |> sum", Options.trusted());

  /** The row of the RDD. */
  public record Sale(long qty, long price) implements Serializable {}

  private Timing() {}

  public static void main(String[] args) throws IOException {
    try (SparkSession spark = SparkSession.builder().appName("threadx timing").getOrCreate()) {
      report(spark, 4_000_000).forEach(System.out::println);
    }
  }

  static List<String> report(SparkSession spark, long size) {
    Dataset<Row> table =
        spark
            .range(0, size, 1, 4)
            .selectExpr("pmod(xxhash64(id), 1000) as qty", "pmod(xxhash64(id, 1), 100) as price")
            .cache();
    JavaRDD<Sale> sales =
        table.javaRDD().map(row -> new Sale(row.getLong(0), row.getLong(1))).cache();
    return List.of(
        compare(
            "RDD of records",
            () ->
                sales
                    .filter(sale -> sale.qty > 500)
                    .map(sale -> sale.qty * sale.price)
                    .fold(0L, Long::sum),
            () -> OnSpark.run(sales, PIPELINE)),
        compare(
            "Dataset<Row>, read by name",
            () ->
                table
                    .javaRDD()
                    .filter(row -> row.<Long>getAs("qty") > 500)
                    .map(row -> row.<Long>getAs("qty") * row.<Long>getAs("price"))
                    .fold(0L, Long::sum),
            () -> OnSpark.run(table, PIPELINE)),
        compare(
            "Dataset<Row>, read by position",
            () ->
                table
                    .javaRDD()
                    .filter(row -> row.getLong(0) > 500)
                    .map(row -> row.getLong(0) * row.getLong(1))
                    .fold(0L, Long::sum),
            () -> OnSpark.run(table, PIPELINE)));
  }

  /**
   * The lambdas run before and after Threadx, so that drift cancels and their own ratio shows the
   * noise.
   */
  private static String compare(String name, Supplier<Object> lambdas, Supplier<Object> ours) {
    Object expected = lambdas.get();
    double[] times = new double[TURNS];
    double[] ratios = new double[TURNS];
    double[] noise = new double[TURNS];
    double before = millis(lambdas, expected);
    for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
      double own = millis(ours, expected);
      double after = millis(lambdas, expected);
      int place = Math.max(turn, 0);
      times[place] = after;
      ratios[place] = 2 * own / (before + after);
      noise[place] = Math.abs(after / before - 1);
      before = after;
    }
    return String.format(
        Locale.ROOT,
        "%s: lambdas %.0f ms, Threadx %.2f of that; one turn differs from the next by %.0f%%",
        name,
        median(times),
        median(ratios),
        100 * median(noise));
  }

  private static double millis(Supplier<Object> job, Object expected) {
    long start = System.nanoTime();
    Object answer = job.get();
    double time = (System.nanoTime() - start) / 1e6;
    if (!expected.equals(answer)) {
      throw new IllegalStateException("One run gives " + answer + ", and another " + expected);
    }
    return time;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
