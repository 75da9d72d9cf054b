package dev.threadx.compiler.value;

import dev.threadx.spi.Adapter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the {@code JsonNode} of Jackson 2 or 3, by reflection so as to depend on neither. */
final class JsonNodeAdapter implements Adapter {
  private static final String JACKSON_2 = "com.fasterxml.jackson.databind.JsonNode";
  private static final String JACKSON_3 = "tools.jackson.databind.JsonNode";

  private final Class<?> base;
  private final MethodHandle nodeType;
  private final MethodHandle size;
  private final MethodHandle field;
  private final MethodHandle element;
  private final MethodHandle names;
  private final MethodHandle number;
  private final MethodHandle truth;
  private final MethodHandle text;

  private JsonNodeAdapter(Class<?> base) throws ReflectiveOperationException {
    boolean two = base.getName().equals(JACKSON_2);
    this.base = base;
    nodeType = method("getNodeType");
    size = method("size");
    field = method("get", String.class);
    element = method("get", int.class);
    names = method(two ? "fieldNames" : "propertyNames");
    number = method("numberValue");
    truth = method("booleanValue");
    text = method(two ? "asText" : "asString");
  }

  static Optional<Adapter> of(Class<?> type) {
    for (Class<?> base = type; base != null; base = base.getSuperclass()) {
      if (base.getName().equals(JACKSON_2) || base.getName().equals(JACKSON_3)) {
        try {
          return Optional.of(new JsonNodeAdapter(base));
        } catch (ReflectiveOperationException e) {
          throw new LinkageError("This version of " + base.getName() + " is not supported", e);
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public boolean adapts(Class<?> type) {
    return base.isAssignableFrom(type);
  }

  @Override
  public @Nullable Object view(Object node) {
    return switch (((Enum<?>) call(nodeType, node, null)).name()) {
      case "OBJECT" -> new Fields(node);
      case "ARRAY" -> new Elements(node);
      case "NUMBER" -> call(number, node, null);
      case "BOOLEAN" -> call(truth, node, null);
      case "NULL", "MISSING" -> null;
      default -> call(text, node, null);
    };
  }

  /** Every handle takes the node and one argument, which most of them ignore. */
  private MethodHandle method(String name, Class<?>... parameters)
      throws ReflectiveOperationException {
    MethodHandle handle = MethodHandles.publicLookup().unreflect(base.getMethod(name, parameters));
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

  private final class Fields extends AbstractMap<String, @Nullable Object> {
    private final Object node;

    Fields(Object node) {
      this.node = node;
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
      return key instanceof String ? Views.plain(call(field, node, key)) : null;
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
      return key instanceof String && call(field, node, key) != null;
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
      Object keys = call(names, node, null);
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      (keys instanceof Iterable<?> all ? all.iterator() : (Iterator<?>) keys)
          .forEachRemaining(key -> copy.put((String) key, get(key)));
      return copy.entrySet();
    }
  }

  private final class Elements extends AbstractList<@Nullable Object> {
    private final Object node;

    Elements(Object node) {
      this.node = node;
    }

    @Override
    public @Nullable Object get(int index) {
      return Views.plain(call(element, node, Objects.checkIndex(index, size())));
    }

    @Override
    public int size() {
      return (Integer) call(size, node, null);
    }
  }
}
