package dev.threadx.tour;

import static dev.threadx.Steps.filter;
import static dev.threadx.Steps.groupBy;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.sum;
import static dev.threadx.Steps.sumBy;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xl;

import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The tutorial's second program: a pipeline that is one loop. */
public final class FirstPipeline {
  private FirstPipeline() {}

  public static void main(String[] args) {
    List<Map<String, Object>> sales =
        List.of(
            Map.of("city", "Oslo", "qty", 3),
            Map.of("city", "Lima", "qty", 1),
            Map.of("city", "Oslo", "qty", 4));

    Number units = xl(sales, filter(x.get("qty").gt(1)), map(x.get("qty")), sum());
    System.out.println(units);

    Function<Object, ?> report = pipe(groupBy(x.get("city"), sumBy(x.get("qty")))).compile();
    System.out.println(report.apply(sales));
  }
}
