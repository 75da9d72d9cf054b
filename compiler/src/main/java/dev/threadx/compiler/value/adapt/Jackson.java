package dev.threadx.compiler.value.adapt;

import static dev.threadx.compiler.value.adapt.NodeAdapter.method;

import dev.threadx.spi.Adapter;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The {@code JsonNode} of Jackson 2 and 3. */
final class Jackson {
  private Jackson() {}

  static @Nullable Adapter of(Class<?> type) throws ReflectiveOperationException {
    Class<?> old = NodeAdapter.parent(type, "com.fasterxml.jackson.databind.JsonNode");
    Class<?> root = old != null ? old : NodeAdapter.parent(type, "tools.jackson.databind.JsonNode");
    if (root == null) {
      return null;
    }
    Set<String> kinds = new HashSet<>();
    Class<?> owner = root;
    for (Class<?> c = type; c != root; c = c.getSuperclass()) {
      if (c.getPackageName().endsWith(".jackson.databind.node")
          && Modifier.isPublic(c.getModifiers())) {
        owner = kinds.isEmpty() ? c : owner;
        kinds.add(c.getSimpleName());
      }
    }
    if (kinds.contains("ObjectNode")) {
      return NodeAdapter.object(
          type,
          method(owner, "get", String.class),
          method(owner, "size"),
          method(owner, old != null ? "fieldNames" : "propertyNames"),
          method(owner, "has", String.class),
          false);
    }
    if (kinds.contains("ArrayNode")) {
      return NodeAdapter.array(type, method(owner, "get", int.class), method(owner, "size"), false);
    }
    if (kinds.contains("NullNode") || kinds.contains("MissingNode")) {
      return NodeAdapter.scalar(type, NodeAdapter.NOTHING, false);
    }
    String value =
        kinds.contains("NumericNode")
            ? "numberValue"
            : kinds.contains("BooleanNode")
                ? "booleanValue"
                : kinds.contains("POJONode") ? "getPojo" : old != null ? "asText" : "asString";
    return NodeAdapter.scalar(type, method(owner, value), false);
  }
}
