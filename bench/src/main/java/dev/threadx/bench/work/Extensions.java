package dev.threadx.bench.work;

import static dev.threadx.Threadx.condition;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.protobuf.Field;
import dev.threadx.Options;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.json.JSONObject;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Other people's rows and an application's own function, beside a lambda. */
public final class Extensions {
  private static final int ROWS = 8192;

  private Extensions() {}

  /** Keeps Avro from loading until it is needed. */
  private static final class Sales {
    static final Schema SCHEMA =
        SchemaBuilder.record("Sale")
            .fields()
            .requiredDouble("price")
            .requiredInt("qty")
            .requiredInt("off")
            .endRecord();
  }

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
            "arithmetic on Gson",
            Expressions.ARITHMETIC,
            random -> JsonParser.parseString(json.writeValueAsString(Data.sale(random))),
            row -> {
              JsonObject node = (JsonObject) row;
              return node.get("price").getAsDouble() * node.get("qty").getAsInt()
                      - node.get("off").getAsInt() * 2
                  > 10;
            }),
        of(
            "arithmetic on org.json",
            Expressions.ARITHMETIC,
            random -> new JSONObject(Data.sale(random)),
            row -> {
              JSONObject node = (JSONObject) row;
              return node.getDouble("price") * node.getInt("qty") - node.getInt("off") * 2 > 10;
            }),
        of(
            "arithmetic on Avro",
            Expressions.ARITHMETIC,
            random -> {
              GenericRecord sale = new GenericData.Record(Sales.SCHEMA);
              Data.sale(random).forEach(sale::put);
              return sale;
            },
            row -> {
              GenericRecord sale = (GenericRecord) row;
              return (Double) sale.get("price") * (Integer) sale.get("qty")
                      - (Integer) sale.get("off") * 2
                  > 10;
            }),
        of(
            "two fields of a protobuf message",
            "x.number * 2 - x.oneof_index > 10",
            random ->
                Field.newBuilder()
                    .setNumber(random.nextInt(200))
                    .setOneofIndex(random.nextInt(400))
                    .build(),
            row -> ((Field) row).getNumber() * 2 - ((Field) row).getOneofIndex() > 10),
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
