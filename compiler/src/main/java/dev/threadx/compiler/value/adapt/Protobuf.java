package dev.threadx.compiler.value.adapt;

import static dev.threadx.compiler.value.adapt.NodeAdapter.call;
import static dev.threadx.compiler.value.adapt.NodeAdapter.method;

import dev.threadx.spi.Adapter;
import java.lang.invoke.MethodHandle;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Protocol Buffers' messages, by their descriptors. A field of a generated class is read by its
 * getter instead, which {@link #getters} finds.
 */
record Protobuf(
    Class<?> type,
    MethodHandle descriptor,
    MethodHandle field,
    MethodHandle fields,
    MethodHandle name,
    MethodHandle isMap,
    MethodHandle hasPresence,
    MethodHandle isSet,
    MethodHandle value)
    implements Adapter {
  private static final String MESSAGE = "com.google.protobuf.MessageOrBuilder";

  static @Nullable Adapter of(Class<?> type) throws ReflectiveOperationException {
    if (type.getName().equals("com.google.protobuf.Descriptors$EnumValueDescriptor")) {
      return NodeAdapter.scalar(type, method(type, "getName"), true);
    }
    Class<?> message = NodeAdapter.parent(type, MESSAGE);
    if (message == null) {
      return null;
    }
    Class<?> descriptor = message.getMethod("getDescriptorForType").getReturnType();
    Class<?> field = descriptor.getMethod("findFieldByName", String.class).getReturnType();
    return new Protobuf(
        type,
        method(message, "getDescriptorForType"),
        method(descriptor, "findFieldByName", String.class),
        method(descriptor, "getFields"),
        method(field, "getName"),
        method(field, "isMapField"),
        method(field, "hasPresence"),
        method(message, "hasField", field),
        method(message, "getField", field));
  }

  /** The properties that may stand for a field in a generated class, with the likeliest first. */
  static List<String> getters(Class<?> type, String field) {
    if (NodeAdapter.parent(type, "com.google.protobuf.MessageLiteOrBuilder") == null
        || type.getName().startsWith("com.google.protobuf.DynamicMessage")) {
      return List.of();
    }
    StringBuilder camel = new StringBuilder();
    boolean upper = false;
    for (int i = 0; i < field.length(); i++) {
      char c = field.charAt(i);
      if (c != '_') {
        camel.append(upper && !camel.isEmpty() ? Character.toUpperCase(c) : c);
      }
      upper = c == '_' || Character.isDigit(c);
    }
    return List.of(camel.toString(), camel + "List", camel + "Map");
  }

  @Override
  public boolean adapts(Class<?> other) {
    return other == type;
  }

  /**
   * It lacks the optional fields that are not set, or a message that may hold itself would not end.
   */
  @Override
  public Object view(Object row) {
    Map<Object, Object> all = new LinkedHashMap<>();
    for (Object one : (List<?>) call(fields, call(descriptor, row, null), null)) {
      if (!(Boolean) call(hasPresence, one, null) || (Boolean) call(isSet, row, one)) {
        all.put(call(name, one, null), read(row, one));
      }
    }
    return Collections.unmodifiableMap(all);
  }

  @Override
  public @Nullable Object get(Object row, String key) {
    Object found = call(field, call(descriptor, row, null), key);
    return found == null ? null : read(row, found);
  }

  private Object read(Object row, Object found) {
    Object held = call(value, row, found);
    if (!(Boolean) call(isMap, found, null)) {
      return Objects.requireNonNull(Views.part(held));
    }
    Map<@Nullable Object, @Nullable Object> map = new LinkedHashMap<>();
    for (Object entry : (List<?>) held) {
      map.put(get(entry, "key"), get(entry, "value"));
    }
    return Collections.unmodifiableMap(map);
  }
}
