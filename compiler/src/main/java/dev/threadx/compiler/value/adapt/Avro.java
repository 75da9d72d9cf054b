package dev.threadx.compiler.value.adapt;

import static dev.threadx.compiler.value.adapt.NodeAdapter.call;
import static dev.threadx.compiler.value.adapt.NodeAdapter.method;

import dev.threadx.spi.Adapter;
import java.lang.invoke.MethodHandle;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Avro's records, generic or generated. Its arrays and strings need no adapter. */
record Avro(
    Class<?> type,
    MethodHandle schema,
    MethodHandle field,
    MethodHandle fields,
    MethodHandle name,
    MethodHandle position,
    MethodHandle value)
    implements Adapter {
  static @Nullable Adapter of(Class<?> type) throws ReflectiveOperationException {
    if (NodeAdapter.parent(type, "org.apache.avro.generic.GenericEnumSymbol") != null
        && !Enum.class.isAssignableFrom(type)) {
      return NodeAdapter.scalar(type, method(Object.class, "toString"), true);
    }
    Class<?> record = NodeAdapter.parent(type, "org.apache.avro.generic.IndexedRecord");
    if (record == null) {
      return null;
    }
    Class<?> schema = record.getMethod("getSchema").getReturnType();
    Class<?> field = schema.getMethod("getField", String.class).getReturnType();
    return new Avro(
        type,
        method(record, "getSchema"),
        method(schema, "getField", String.class),
        method(schema, "getFields"),
        method(field, "name"),
        method(field, "pos"),
        method(record, "get", int.class));
  }

  @Override
  public boolean adapts(Class<?> other) {
    return other == type;
  }

  @Override
  public Object view(Object row) {
    Map<Object, @Nullable Object> all = new LinkedHashMap<>();
    for (Object one : (List<?>) call(fields, call(schema, row, null), null)) {
      all.put(call(name, one, null), Views.part(read(row, one)));
    }
    return Collections.unmodifiableMap(all);
  }

  @Override
  public @Nullable Object get(Object row, String key) {
    Object found = call(field, call(schema, row, null), key);
    return found == null ? null : read(row, found);
  }

  private @Nullable Object read(Object row, Object found) {
    return call(value, row, call(position, found, null));
  }
}
