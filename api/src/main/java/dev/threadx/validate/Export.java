package dev.threadx.validate;

import dev.threadx.validate.Schema.Check;
import dev.threadx.validate.Schema.Field;
import dev.threadx.validate.Schema.Scalar;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Writes a schema as JSON Schema 2020-12. */
final class Export {
  /** The format "date" is only a note, so a pattern has to say which days there are. */
  private static final String DATE =
      "^(?:[0-9]{4}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1[0-9]|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)"
          + "|(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)-02-29)";

  private static final Map<String, String> BOUNDS =
      Map.of(
          "min",
          "minimum",
          "max",
          "maximum",
          "above",
          "exclusiveMinimum",
          "below",
          "exclusiveMaximum",
          "unique",
          "uniqueItems");

  private final List<String> unexpressed = new ArrayList<>();
  private final Map<String, Object> definitions = new LinkedHashMap<>();

  /** The key among the definitions for each name that is open. */
  private Map<String, String> open = Map.of();

  private Export() {}

  static JsonSchema of(Schema schema) {
    Export export = new Export();
    Map<String, Object> root = object("$schema", "https://json-schema.org/draft/2020-12/schema");
    root.putAll(export.of(schema, ""));
    if (!export.definitions.isEmpty()) {
      root.put("$defs", export.definitions);
    }
    return new JsonSchema(root, export.unexpressed);
  }

  private Map<String, Object> of(Schema schema, String path) {
    Map<String, Object> json = shape(schema.shape(), path);
    List<String> left = new ArrayList<>();
    if (!schema.before().isEmpty()) {
      left.add("is first coerced or cleaned up");
    }
    List<Object> repeated = new ArrayList<>();
    for (Check check :
        Stream.concat(schema.checks().stream(), schema.afterwards().stream()).toList()) {
      Map<String, Object> keyword = keyword(check, schema.shape());
      if (keyword.isEmpty()) {
        left.add(
            check.key() == null
                ? check.message()
                : "has a field " + check.key() + " that " + check.message());
      } else if (Collections.disjoint(json.keySet(), keyword.keySet())) {
        json.putAll(keyword);
      } else {
        repeated.add(keyword);
      }
    }
    if (!repeated.isEmpty()) {
      json.put("allOf", repeated);
    }
    if (schema.into() != null) {
      left.add("must be accepted by the constructor of " + schema.into().getSimpleName());
    }
    if (schema.shape() instanceof Schema.OneOf options
        && !options.values().stream().allMatch(Export::isJson)) {
      left.add("must be one of some values that are not JSON");
    }
    left.forEach(text -> unexpressed.add((path.isEmpty() ? "the value" : path) + " " + text));
    if (!left.isEmpty()) {
      json.put("$comment", "Not expressed here: " + String.join("; ", left));
    }
    return schema.nullable() ? object("anyOf", List.of(object("type", "null"), json)) : json;
  }

  private Map<String, Object> shape(Schema.Shape shape, String path) {
    if (shape instanceof Scalar scalar) {
      return switch (scalar) {
        case ANYTHING -> object("not", object("type", "null"));
        case DATE -> object("type", "string", "format", "date", "pattern", DATE + EcmaPattern.END);
        case DECIMAL -> object("type", "number");
        default -> object("type", shape.toString().toLowerCase(Locale.ROOT));
      };
    }
    if (shape instanceof Schema.OneOf options) {
      return options.values().stream().allMatch(Export::isJson)
          ? object("enum", options.values().stream().map(Export::plain).toList())
          : object();
    }
    if (shape instanceof Schema.Elements list) {
      return object("type", "array", "items", of(list.element(), path + "[*]"));
    }
    if (shape instanceof Schema.Dictionary map) {
      return object("type", "object", "additionalProperties", of(map.value(), inside(path, "*")));
    }
    if (shape instanceof Schema.Union union) {
      return object("anyOf", union.options().stream().map(option -> of(option, path)).toList());
    }
    if (shape instanceof Schema.Fields fields) {
      return fields(fields, path);
    }
    if (shape instanceof Schema.Remembered cached) {
      return object("allOf", List.of(of(cached.body(), path)));
    }
    return object(
        "$ref",
        "#/$defs/"
            + (shape instanceof Schema.Named named
                ? define(named, path)
                : open.get(((Schema.Reference) shape).name())));
  }

  private Map<String, Object> fields(Schema.Fields shape, String path) {
    Map<String, Object> properties = new LinkedHashMap<>();
    List<String> required = new ArrayList<>();
    for (Field field : shape.fields()) {
      int noted = unexpressed.size();
      Map<String, Object> property = of(field.schema(), inside(path, field.name()));
      if (field.required() || (unexpressed.size() == noted && hasInvalidDefault(field))) {
        required.add(field.name());
      }
      if (field.otherwise() != null) {
        property.put("default", field.otherwise());
      }
      properties.put(field.name(), property);
    }
    Map<String, Object> json =
        object("type", "object", "properties", properties, "required", required);
    if (shape.unknownKeys() == UnknownKeys.REJECT) {
      json.put("additionalProperties", false);
    }
    return json;
  }

  /** Such a key has to be given. A default that reaches an enclosing schema is taken on trust. */
  private static boolean hasInvalidDefault(Field field) {
    try {
      return field.otherwise() != null
          && new Validator<>(field.schema()).interpret().apply(field.otherwise()).isErr();
    } catch (IllegalStateException reachesOutside) {
      return false;
    }
  }

  private String define(Schema.Named named, String path) {
    String plain = named.name().replaceAll("^[\\w.]*[.$]", "").replaceAll("\\W", "_");
    String key =
        definitions.containsKey(plain) || plain.isEmpty()
            ? plain + "-" + definitions.size()
            : plain;
    definitions.put(key, true);
    Map<String, String> outer = open;
    open = new HashMap<>(outer);
    open.put(named.name(), key);
    definitions.put(key, of(named.body(), path));
    open = outer;
    return key;
  }

  /** Empty if there is none. */
  private static Map<String, Object> keyword(Check check, Schema.Shape shape) {
    Object argument = check.argument();
    if (argument == null || shape == Scalar.DATE) {
      return object();
    }
    if (argument instanceof String regex) {
      return EcmaPattern.of(regex).map(pattern -> object("pattern", pattern)).orElse(object());
    }
    String unit =
        shape == Scalar.STRING
            ? "Length"
            : shape instanceof Schema.Elements ? "Items" : "Properties";
    // Elements that differ as JSON may be the same once they are changed.
    boolean changes =
        check.code().equals("unique")
            && shape instanceof Schema.Elements list
            && mayChange(list.element());
    return changes
        ? object()
        : object(BOUNDS.getOrDefault(check.code(), check.code().replace("Length", unit)), argument);
  }

  private static boolean mayChange(Schema schema) {
    Schema.Shape shape = schema.shape();
    if (shape instanceof Schema.Fields map) {
      return map.unknownKeys() == UnknownKeys.DROP
          || map.fields().stream()
              .anyMatch(field -> field.otherwise() != null || mayChange(field.schema()));
    }
    if (shape instanceof Schema.Union union) {
      return union.options().stream().anyMatch(Export::mayChange);
    }
    if (shape instanceof Schema.Remembered cached) {
      return mayChange(cached.body());
    }
    return shape instanceof Schema.Elements list
        ? mayChange(list.element())
        : shape instanceof Schema.Dictionary map
            ? mayChange(map.value())
            : !(shape instanceof Scalar || shape instanceof Schema.OneOf);
  }

  private static boolean isJson(Object value) {
    return value instanceof String
        || value instanceof Boolean
        || value instanceof Enum<?>
        || Verdict.isNumber(value);
  }

  private static Object plain(Object value) {
    return value instanceof Enum<?> constant ? constant.name() : value;
  }

  private static String inside(String path, String key) {
    return path.isEmpty() ? key : path + "." + key;
  }

  private static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) {
      map.put((String) keysAndValues[i], keysAndValues[i + 1]);
    }
    return map;
  }
}
