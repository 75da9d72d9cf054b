package dev.threadx.compiler.value.adapt;

import static dev.threadx.compiler.value.adapt.NodeAdapter.call;
import static dev.threadx.compiler.value.adapt.NodeAdapter.method;

import dev.threadx.spi.Adapter;
import java.lang.invoke.MethodHandle;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberInput;

/** The objects, arrays and scalars of Gson and of org.json. */
final class JsonTrees {
  static final String GSON_NULL = "com.google.gson.JsonNull";
  static final String ORG_JSON_NULL = "org.json.JSONObject$Null";

  private JsonTrees() {}

  static @Nullable Adapter of(Class<?> type) throws ReflectiveOperationException {
    Class<?> object = NodeAdapter.parent(type, "org.json.JSONObject");
    Class<?> array = NodeAdapter.parent(type, "org.json.JSONArray");
    if (object != null) {
      return NodeAdapter.object(
          type,
          method(object, "opt", String.class),
          method(object, "length"),
          method(object, "keys"),
          method(object, "has", String.class),
          true);
    }
    if (array != null) {
      return NodeAdapter.array(
          type, method(array, "opt", int.class), method(array, "length"), true);
    }
    return switch (type.getName()) {
      case "com.google.gson.JsonObject" ->
          NodeAdapter.object(
              type,
              method(type, "get", String.class),
              method(type, "size"),
              method(type, "keySet"),
              method(type, "has", String.class),
              true);
      case "com.google.gson.JsonArray" ->
          NodeAdapter.array(type, method(type, "get", int.class), method(type, "size"), true);
      case "com.google.gson.JsonPrimitive" ->
          new GsonScalar(
              type,
              method(type, "isNumber"),
              method(type, "isString"),
              method(type, "getAsNumber"),
              method(type, "getAsString"),
              method(type, "getAsBoolean"));
      case GSON_NULL, ORG_JSON_NULL -> NodeAdapter.scalar(type, NodeAdapter.NOTHING, true);
      default -> null;
    };
  }

  static boolean isOfGson(Class<?> type) {
    return type.getPackageName().equals("com.google.gson");
  }

  record GsonScalar(
      Class<?> type,
      MethodHandle isNumber,
      MethodHandle isString,
      MethodHandle number,
      MethodHandle string,
      MethodHandle truth)
      implements Adapter {
    private static final int DIGITS_OF_A_LONG = 18;

    @Override
    public boolean adapts(Class<?> other) {
      return other == type;
    }

    @Override
    public Object view(Object node) {
      if (!(Boolean) call(isNumber, node, null)) {
        return (Boolean) call(isString, node, null)
            ? call(string, node, null)
            : call(truth, node, null);
      }
      Object value = call(number, node, null);
      // What Gson has parsed is still text, in a class of its own.
      return value.getClass().getClassLoader() == null ? value : parse(value.toString());
    }

    /** Of the class that {@code json} would give. */
    private static Object parse(String text) {
      long whole = 0;
      boolean negative = text.startsWith("-");
      for (int i = negative ? 1 : 0; i < text.length(); i++) {
        int digit = text.charAt(i) - '0';
        if (digit < 0 || digit > 9) {
          return NumberInput.parseDouble(text, true);
        }
        whole = 10 * whole + digit;
      }
      if (text.length() > DIGITS_OF_A_LONG) {
        BigInteger big = new BigInteger(text);
        return big.bitLength() < Long.SIZE ? (Object) big.longValue() : big;
      }
      long value = negative ? -whole : whole;
      return value == (int) value ? (Object) (int) value : (Object) value;
    }
  }
}
