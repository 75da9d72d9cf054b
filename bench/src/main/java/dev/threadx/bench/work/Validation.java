package dev.threadx.bench.work;

import static dev.threadx.validate.Validators.bool;
import static dev.threadx.validate.Validators.integer;
import static dev.threadx.validate.Validators.list;
import static dev.threadx.validate.Validators.number;
import static dev.threadx.validate.Validators.object;
import static dev.threadx.validate.Validators.oneOf;
import static dev.threadx.validate.Validators.string;

import com.networknt.schema.OutputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.threadx.Result;
import dev.threadx.validate.Validator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A validator on valid rows, beside checks by hand and networknt with the exported schema. */
final class Validation {
  private static final int ROWS = 2048;
  private static final Set<String> REGIONS = Set.copyOf(Rule.REGIONS);

  private Validation() {}

  static List<Workload> all() {
    Supplier<List<Map<String, Object>>> rows =
        Data.shared(() -> Data.rows(ROWS, 1, Validation::row));
    return List.of(
        new Workload(
                Workload.Group.VALIDATION,
                "validate a row",
                "seven keys, a list and a nested map",
                ROWS)
            .warmUpLonger(2)
            .baseline(
                "by hand", () -> Matches.of(rows.get(), List.of(row -> byHand(row).isEmpty())))
            .add(
                Workload.THREADX,
                () -> {
                  Function<Object, ? extends Result<?, ?>> compiled = validator().compile();
                  return Matches.of(rows.get(), List.of(row -> compiled.apply(row).isOk()));
                })
            .add(
                Workload.NETWORKNT,
                () -> {
                  JsonMapper json = new JsonMapper();
                  com.networknt.schema.Schema schema =
                      SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                          .getSchema(json.writeValueAsString(validator().toJsonSchema().schema()));
                  schema.initializeValidators();
                  return Matches.of(
                      rows.get().stream().<JsonNode>map(json::valueToTree).toList(),
                      List.of(row -> schema.validate((JsonNode) row, OutputFormat.BOOLEAN)));
                }));
  }

  private static Validator<?> validator() {
    return object()
        .field("name", string().minLength(1).maxLength(40))
        .field("age", integer().min(0).max(1000))
        .field("score", number().min(0))
        .field("region", oneOf("north", "south", "east", "west"))
        .optional("active", bool())
        .field("tags", list(string().minLength(1)).maxLength(10))
        .field("home", object().field("city", string()));
  }

  private static Map<String, Object> row(Random random) {
    Map<String, Object> row = Data.account(random);
    row.putAll(
        Map.of(
            "name",
            Data.word(random),
            "active",
            random.nextBoolean(),
            "tags",
            new ArrayList<>(List.of(Data.word(random), Data.word(random))),
            "home",
            Data.person(random)));
    return row;
  }

  /** The keys that are wrong. */
  private static List<String> byHand(Object value) {
    if (!(value instanceof Map<?, ?> row)) {
      return List.of("");
    }
    List<String> wrong = new ArrayList<>();
    if (!(row.get("name") instanceof String name && !name.isEmpty() && name.length() <= 40)) {
      wrong.add("name");
    }
    if (!(row.get("age") instanceof Integer age && age >= 0 && age <= 1000)) {
      wrong.add("age");
    }
    if (!(row.get("score") instanceof Number score && score.doubleValue() >= 0)) {
      wrong.add("score");
    }
    if (!(row.get("region") instanceof String region && REGIONS.contains(region))) {
      wrong.add("region");
    }
    if (!(row.get("active") instanceof Boolean) && row.containsKey("active")) {
      wrong.add("active");
    }
    if (row.get("tags") instanceof List<?> tags && tags.size() <= 10) {
      for (int i = 0; i < tags.size(); i++) {
        if (!(tags.get(i) instanceof String tag && !tag.isEmpty())) {
          wrong.add("tags[" + i + "]");
        }
      }
    } else {
      wrong.add("tags");
    }
    if (!(row.get("home") instanceof Map<?, ?> home && home.get("city") instanceof String)) {
      wrong.add("home");
    }
    return wrong;
  }
}
