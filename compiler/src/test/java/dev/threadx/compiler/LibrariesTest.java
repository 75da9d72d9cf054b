package dev.threadx.compiler;

import static dev.threadx.Threadx.x;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.Field;
import com.google.protobuf.Struct;
import com.google.protobuf.Type;
import com.google.protobuf.Value;
import dev.threadx.DeniedException;
import dev.threadx.Result;
import dev.threadx.validate.UnknownKeys;
import dev.threadx.validate.Validator;
import dev.threadx.validate.Validators;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.util.Utf8;
import org.json.JSONObject;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Rows of Gson, org.json, Avro and protobuf. */
class LibrariesTest {
  private static final String JSON =
      """
      {"name": "ada", "qty": 3, "big": 5000000000, "price": 1.5, "paid": true, "note": null, "state": "NEW", "items": [{"n": 1}, {"n": 2}], "tags": ["a", "b"]}""";

  private static final String LINES =
      """
      x.qty * x.price + x.big => 5000000004.5
      x.name == 'ada' && x.paid && x.state == 'NEW' => true
      x.get('qty') + x['qty'] => 6
      [x.note ?? 0, x.get('note') ?? 1, x.none ?? 2, x.get('none'), x.get('none', 3), x.note] => [0, 1, 2, null, 3, null]
      x.get('note') == null => true
      x.name.startsWith('a') => true
      x.items |> filter(x.n > 1) |> map(x.n) |> sum => 2
      [x.items[-1].n, len(x.tags), 'b' in x.tags, 'qty' in x, has('note')] => [2, 2, true, true, true]
      x.tags |> sort |> joining('+') => a+b
      x.items |> groupBy(x.n % 2, count) => {1=1, 0=1}
      pick('name', 'items', 'note') |> toJson => {"name":"ada","items":[{"n":1},{"n":2}],"note":null}
      ['name', 'qty'] |> map(x) |> count => 2
      o -> ['name', 'qty'] |> map(o[x]) => [ada, 3]
      x.qyt => !did you mean "qty"
      """;

  @TestFactory
  Stream<DynamicTest> gson() {
    return Table.on(JsonParser.parseString(JSON), LINES);
  }

  @TestFactory
  Stream<DynamicTest> orgJson() {
    return Table.on(new JSONObject(JSON), LINES);
  }

  @TestFactory
  Stream<DynamicTest> avro() {
    Schema item = SchemaBuilder.record("Item").fields().requiredInt("n").endRecord();
    Schema state = SchemaBuilder.enumeration("State").symbols("NEW", "OLD");
    GenericRecord row =
        new GenericData.Record(
            SchemaBuilder.record("Order")
                .fields()
                .requiredString("name")
                .requiredInt("qty")
                .requiredLong("big")
                .requiredDouble("price")
                .requiredBoolean("paid")
                .optionalString("note")
                .name("state")
                .type(state)
                .noDefault()
                .name("items")
                .type()
                .array()
                .items(item)
                .noDefault()
                .name("tags")
                .type()
                .array()
                .items()
                .stringType()
                .noDefault()
                .endRecord());
    List<GenericRecord> items = List.of(new GenericData.Record(item), new GenericData.Record(item));
    items.get(0).put("n", 1);
    items.get(1).put("n", 2);
    Map.of(
            "name",
            new Utf8("ada"),
            "qty",
            3,
            "big",
            5000000000L,
            "price",
            1.5,
            "paid",
            true,
            "state",
            new GenericData.EnumSymbol(state, "NEW"),
            "items",
            items,
            "tags",
            List.of(new Utf8("a"), new Utf8("b")))
        .forEach(row::put);
    Both.trusted("x.getSchema().getName() + x.schema.name").gives(row, "OrderOrder");
    return Table.on(row, LINES);
  }

  @TestFactory
  Stream<DynamicTest> protobuf() {
    Type type =
        Type.newBuilder()
            .setName("Order")
            .addOneofs("a")
            .addFields(
                Field.newBuilder().setJsonName("qty").setNumber(3).setKind(Field.Kind.TYPE_INT32))
            .addFields(Field.newBuilder().setNumber(4))
            .build();
    Struct struct =
        Struct.newBuilder().putFields("n", Value.newBuilder().setNumberValue(1.5).build()).build();
    String lines =
        """
        x.type.name + x.type.fields[0].json_name => Orderqty
        x.type.fields |> filter(x.kind == 'TYPE_INT32') |> map(x.number) |> sum => 3
        [x.type.oneofs[0], x.type.source_context.file_name == '', x.type.none ?? 0] => [a, true, 0]
        x.struct.fields.n.number_value => 1.5
        x.struct |> toJson => {"fields":{"n":{"number_value":1.5}}}
        x.type.fields[0] |> pick('kind', 'number') |> toJson => {"kind":"TYPE_INT32","number":3}
        """;
    Both.trusted("[x.getName(), x.fieldsCount, x.fieldsList[0].jsonName]")
        .gives(type, new ArrayList<>(List.of("Order", 2, "qty")));
    Both.of(x(Type::getName).expr()).gives(type, "Order");
    return Stream.concat(
        Table.on(Map.of("type", type, "struct", struct), lines),
        Table.on(
            Map.of(
                "type",
                DynamicMessage.newBuilder(type).build(),
                "struct",
                DynamicMessage.newBuilder(struct).build()),
            lines));
  }

  @Test
  void whatUsedTheLibrariesOwnMethodsStillDoes() {
    JsonElement gson = JsonParser.parseString(JSON);
    Both.trusted("x.get('qty').getAsInt() + x.get('items').get(1).asJsonObject.get('n').asInt")
        .warmedOn(gson)
        .gives(gson, 5);
    Both.trusted("x.getAsJsonArray('tags') |> map(x.getAsString()) |> joining").gives(gson, "ab");
    Both.trusted("x.get('none')?.getAsInt() ?? x.get('qty').getAsInt()").gives(gson, 3);
    assertThat(Both.of(x.get("name")).on(gson).get()).isSameAs(gson.getAsJsonObject().get("name"));
    Both.text("str(x.items[0])").gives(gson, "{\"n\":1}");
    JSONObject object = new JSONObject(JSON);
    Both.trusted("x.get('items').getJSONObject(0).getInt('n') + x.optInt('none', 4)")
        .warmedOn(object)
        .gives(object, 5);
    assertThat(Both.of(x.get("items")).on(object).get()).isSameAs(object.get("items"));
    Both.text("x.put('a', 1)").fails(object).isInstanceOf(DeniedException.class);
  }

  @Test
  void validatorsGiveThemAsPlainValues() {
    Validator<Map<String, Object>> order =
        Validators.object()
            .field("name", Validators.string().minLength(2))
            .field("tags", Validators.list(Validators.string()))
            .field(
                "items",
                Validators.list(Validators.object().field("n", Validators.integer().min(1))))
            .unknownKeys(UnknownKeys.DROP);
    Object plain =
        Map.of(
            "name",
            "ada",
            "tags",
            List.of("a", "b"),
            "items",
            List.of(Map.of("n", 1), Map.of("n", 2)));
    for (Object row : List.of(JsonParser.parseString(JSON), new JSONObject(JSON))) {
      assertThat(Both.of(order).warmedOn(row).on(row).get()).isEqualTo(Result.ok(plain));
    }
    Both.of(Validators.string()).gives(new Utf8("a"), Result.ok("a"));
    Both.of(Validators.list(Validators.integer()).then(x.call("isOk")))
        .gives(JsonParser.parseString("[1, 2]"), true)
        .gives(JsonParser.parseString("[1, \"2\"]"), false);
  }

  @Test
  void avrosStringsHaveAStringsMethods() {
    Both.trusted("x.contains('b') && x.substring(1) == 'b'")
        .warmedOn(new Utf8("ab"))
        .gives(new Utf8("ab"), true);
    Both.text("x.repeat(9)")
        .fails(new Utf8("ab"))
        .hasMessageContaining("Utf8, of which str makes a String");
  }
}
