package dev.threadx.compiler.value.adapt;

import dev.threadx.compiler.library.contract.Entry;
import dev.threadx.spi.Adapter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads one class of the {@code JsonNode} of Jackson 2 or 3, by handles so as to depend on neither.
 * It is a record, so where the JIT knows the adapter it knows the handles too, and inlines them.
 *
 * @param scalar gives the value of a node that is no object and no array
 */
record JsonNodeAdapter(
    Class<?> type,
    Shape shape,
    MethodHandle field,
    MethodHandle element,
    MethodHandle size,
    MethodHandle names,
    MethodHandle scalar)
    implements Adapter {
  private static final String JACKSON_2 = "com.fasterxml.jackson.databind.JsonNode";
  private static final String JACKSON_3 = "tools.jackson.databind.JsonNode";

  enum Shape {
    OBJECT,
    ARRAY,
    SCALAR
  }

  static Optional<Adapter> of(Class<?> type) {
    Map<String, Class<?>> parents = new HashMap<>();
    Class<?> owner = null;
    for (Class<?> c = type; c != null; c = c.getSuperclass()) {
      if (c.getName().equals(JACKSON_2) || c.getName().equals(JACKSON_3)) {
        try {
          return Optional.of(
              create(
                  type,
                  Objects.requireNonNullElse(owner, c),
                  c.getName().equals(JACKSON_2),
                  parents.keySet()));
        } catch (ReflectiveOperationException e) {
          throw new LinkageError("This version of " + c.getName() + " is not supported", e);
        }
      }
      if (c.getPackageName().endsWith(".jackson.databind.node")
          && Modifier.isPublic(c.getModifiers())) {
        parents.put(c.getSimpleName(), c);
        owner = owner == null ? c : owner;
      }
    }
    return Optional.empty();
  }

  private static Adapter create(Class<?> type, Class<?> owner, boolean two, Set<String> kinds)
      throws ReflectiveOperationException {
    MethodHandle scalar;
    if (kinds.contains("NullNode") || kinds.contains("MissingNode")) {
      scalar = MethodHandles.empty(MethodType.genericMethodType(2));
    } else if (kinds.contains("NumericNode") || kinds.contains("BooleanNode")) {
      scalar = method(owner, kinds.contains("NumericNode") ? "numberValue" : "booleanValue");
    } else {
      scalar = method(owner, kinds.contains("POJONode") ? "getPojo" : two ? "asText" : "asString");
    }
    return new JsonNodeAdapter(
        type,
        kinds.contains("ObjectNode")
            ? Shape.OBJECT
            : kinds.contains("ArrayNode") ? Shape.ARRAY : Shape.SCALAR,
        method(owner, "get", String.class),
        method(owner, "get", int.class),
        method(owner, "size"),
        method(owner, two ? "fieldNames" : "propertyNames"),
        scalar);
  }

  @Override
  public boolean adapts(Class<?> other) {
    return other == type;
  }

  @Override
  public @Nullable Object view(Object node) {
    if (shape == Shape.SCALAR) {
      return call(scalar, node, null);
    }
    return shape == Shape.OBJECT ? new Fields(this, node) : new Elements(this, node);
  }

  @Override
  public @Nullable Object get(Object node, String key) {
    return call(field, node, key);
  }

  /** Every handle takes the node and one argument, which most of them ignore. */
  private static MethodHandle method(Class<?> owner, String name, Class<?>... parameters)
      throws ReflectiveOperationException {
    MethodHandle handle = MethodHandles.publicLookup().unreflect(owner.getMethod(name, parameters));
    return (parameters.length == 0 ? MethodHandles.dropArguments(handle, 1, Object.class) : handle)
        .asType(MethodType.genericMethodType(2));
  }

  private static Object call(MethodHandle method, Object node, @Nullable Object argument) {
    try {
      return (Object) method.invokeExact(node, argument);
    } catch (Throwable e) {
      throw Unchecked.rethrow(e);
    }
  }

  private static final class Fields extends AbstractMap<String, @Nullable Object> implements View {
    private final JsonNodeAdapter adapter;
    private final Object node;

    Fields(JsonNodeAdapter adapter, Object node) {
      this.adapter = adapter;
      this.node = node;
    }

    @Override
    public Object row() {
      return node;
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
      return key instanceof String name ? Views.plain(adapter.get(node, name)) : null;
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
      return key instanceof String name && adapter.get(node, name) != null;
    }

    @Override
    public int size() {
      return (Integer) call(adapter.size, node, null);
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
      Object keys = call(adapter.names, node, null);
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      (keys instanceof Iterable<?> all ? all.iterator() : (Iterator<?>) keys)
          .forEachRemaining(key -> copy.put((String) key, get(key)));
      return Collections.unmodifiableMap(copy).entrySet();
    }
  }

  private static final class Elements extends AbstractList<@Nullable Object>
      implements RandomAccess {
    private final JsonNodeAdapter adapter;
    private final Object node;

    Elements(JsonNodeAdapter adapter, Object node) {
      this.adapter = adapter;
      this.node = node;
    }

    @Override
    public @Nullable Object get(int index) {
      return Views.plain(call(adapter.element, node, Objects.checkIndex(index, size())));
    }

    @Override
    public int size() {
      return (Integer) call(adapter.size, node, null);
    }
  }
}
