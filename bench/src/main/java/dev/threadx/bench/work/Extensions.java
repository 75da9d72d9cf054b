package dev.threadx.bench.work;

import static dev.threadx.Threadx.condition;

import dev.threadx.Options;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Other people's rows and an application's own function, beside a lambda. */
public final class Extensions {
  private static final int ROWS = 8192;

  private Extensions() {}

  /** The function that the workload registers. */
  public static double gross(double net) {
    return net * 1.25;
  }

  static List<Workload> all() {
    JsonMapper json = new JsonMapper();
    return List.of(
        of(
            "arithmetic on a JsonNode",
            Expressions.ARITHMETIC,
            random -> json.valueToTree(Data.sale(random)),
            row -> {
              JsonNode node = (JsonNode) row;
              return node.get("price").doubleValue() * node.get("qty").intValue()
                      - node.get("off").intValue() * 2
                  > 10;
            }),
        of(
            "a registered function",
            "gross(x.total) > 50",
            Data::order,
            row -> gross(((Order) row).total()) > 50));
  }

  private static Workload of(
      String name, String text, Function<Random, ?> row, Predicate<Object> lambda) {
    Supplier<List<?>> rows = Data.shared(() -> Data.rows(ROWS, 1, row));
    return new Workload(Workload.Group.EXTENSION, name, text, ROWS)
        .baseline("lambda", () -> Matches.of(rows.get(), List.of(lambda)))
        .add(
            Workload.THREADX,
            () ->
                Matches.of(
                    rows.get(),
                    List.of(
                        condition(text, Options.restricted().withFunctions(Extensions.class))
                            .compile())));
  }
}
