package dev.threadx.spark;

import static dev.threadx.Steps.count;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.sum;
import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.x;
import static dev.threadx.spark.Shipped.function;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.EvaluationException;
import dev.threadx.Expr;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.SparkException;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** On two executors, each in a JVM of its own. */
@Timeout(300)
class OnSparkTest {
  private static final List<Map<String, Object>> ROWS =
      IntStream.range(0, 1000)
          .mapToObj(i -> Map.<String, Object>of("k", "k" + i % 3, "n", i))
          .toList();

  private static SparkSession spark;
  private static JavaRDD<Map<String, Object>> rdd;

  @BeforeAll
  static void start() throws IOException {
    Path home = Path.of(System.getenv("SPARK_HOME"));
    Files.createDirectories(home.resolve("jars"));
    Files.writeString(home.resolve("RELEASE"), "");
    spark =
        SparkSession.builder()
            .master("local-cluster[2,1,1024]")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.master.rest.enabled", false)
            .config("spark.sql.warehouse.dir", home.resolve("warehouse").toString())
            .config("spark.log.level", "ERROR")
            .getOrCreate();
    rdd = JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(ROWS, 5);
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void aPipelineGivesTheLocalResult() {
    for (String text :
        List.of(
            "filter(x.n > 9) |> map(x.n) |> stats",
            "groupBy(x.k, {rows: count, n: map(x.n) |> sum})",
            "sortByDesc(x.k) |> take(3) |> toList",
            "map(9 // (500 - x.n)) |> skip(497) |> take(2) |> toList")) {
      assertThat(OnSpark.run(rdd, parse(text))).as(text).isEqualTo(parse(text).apply(ROWS));
    }
    assertThat(
            OnSpark.run(
                JavaSparkContext.fromSparkContext(spark.sparkContext()).emptyRDD(), count()))
        .isZero();
  }

  @Test
  void thePagesExample() throws IOException {
    Dataset<Row> table =
        spark
            .range(0, 100, 1, 3)
            .selectExpr(
                "id as n",
                "array(id, 1L) as xs",
                "named_struct('a', if(id < 50, null, 'b')) as s",
                "map('k', 2) as m");
    Object byKey = OnSpark.run(table, parse("groupBy(x.s.a, map(sum(x.xs) * x.m.k) |> sum)"));
    long many = rdd.filter(function(condition("x.n >= 10"))).map(function(x.get("k"))).count();
    assertThat(byKey).hasToString("{null=2550, b=7550}");
    assertThat(many).isEqualTo(990);
    assertThat(
            table
                .filter(Shipped.<Row>predicate(condition("x.n < 2")))
                .map(function(parse("omit('xs') |> toJson").as(String.class)), Encoders.STRING())
                .first())
        .isEqualTo("{\"n\":0,\"s\":{\"a\":null},\"m\":{\"k\":2}}");
    String own =
        Files.readString(Path.of("src/test/java/dev/threadx/spark/OnSparkTest.java"))
            .replaceAll("\\s", "");
    assertThat(own)
        .contains(
            Files.readString(Path.of("../../docs/scaling.md"))
                .split("## Spark", -1)[1]
                .split("```(java)?", -1)[1]
                .replaceAll("\\s", ""));
  }

  @Test
  void eachExecutorCompilesAFunctionOnce() {
    Shipped<Object, Object> shipped = function(x.get("n"));
    Set<List<Object>> seen =
        new HashSet<>(
            rdd.repartition(8)
                .mapPartitions(
                    unused ->
                        List.of(
                                List.<Object>of(
                                    ProcessHandle.current().pid(),
                                    shipped.code().getClass().getName()))
                            .iterator())
                .collect());
    assertThat(seen)
        .map(pair -> pair.get(0))
        .doesNotHaveDuplicates()
        .doesNotContain(ProcessHandle.current().pid());
  }

  @Test
  void aTaskThatFailsOnceIsRetried() {
    Function<Object, Object> flaky =
        (Function<Object, Object> & Serializable)
            n -> {
              if (n.equals(777) && TaskContext.get().attemptNumber() == 0) {
                throw new IllegalStateException("only once");
              }
              return n;
            };
    assertThat(OnSpark.run(rdd, pipe(map(x.get("n")), map(flaky), sum()))).isEqualTo(499_500L);
  }

  @Test
  void anErrorReachesTheDriverWithOurMessage() {
    Expr<Object> expr = parse("map(1 // (x.n - 777)) |> sum");
    assertThatThrownBy(() -> OnSpark.run(rdd, expr))
        .isInstanceOf(EvaluationException.class)
        .hasMessageEndingWith("^ divides by zero (step 1, map; element 778)");
    assertThatThrownBy(() -> rdd.map(function(parse("x.nn"))).count())
        .isInstanceOf(SparkException.class)
        .hasMessageContaining("did you mean \"n\"?");
  }

  @Test
  @EnabledIfSystemProperty(
      named = "timing",
      matches = "true",
      disabledReason = "It is a measurement")
  void timing() {
    Timing.report(spark, 4_000_000).forEach(System.out::println);
  }
}
