package dev.threadx.compiler.value.adapt;

import dev.threadx.compiler.library.contract.Entry;
import dev.threadx.spi.Adapter;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads one class of another library's tree of values, by handles so as not to depend on it. It is
 * a record, so where the JIT knows the adapter it knows the handles too, and inlines them. Each
 * handle takes the node and one argument, which some ignore.
 *
 * @param part gives the node at a key or an index, or null; or else a scalar's value
 * @param names gives an object's keys, as an {@code Iterable} or an {@code Iterator}
 * @param has says whether an object has a key, where that may hold null
 * @param staysItself see {@link Views#staysItself}
 */
record NodeAdapter(
    Class<?> type,
    Shape shape,
    MethodHandle part,
    MethodHandle size,
    MethodHandle names,
    MethodHandle has,
    boolean staysItself)
    implements Adapter {
  static final MethodHandle NOTHING = MethodHandles.empty(MethodType.genericMethodType(2));

  enum Shape {
    OBJECT,
    ARRAY,
    SCALAR,
    NULL
  }

  static NodeAdapter object(
      Class<?> type,
      MethodHandle field,
      MethodHandle size,
      MethodHandle names,
      MethodHandle has,
      boolean staysItself) {
    return new NodeAdapter(type, Shape.OBJECT, field, size, names, has, staysItself);
  }

  static NodeAdapter array(
      Class<?> type, MethodHandle element, MethodHandle size, boolean staysItself) {
    return new NodeAdapter(type, Shape.ARRAY, element, size, NOTHING, NOTHING, staysItself);
  }

  static NodeAdapter scalar(Class<?> type, MethodHandle value, boolean staysItself) {
    return new NodeAdapter(
        type,
        value.equals(NOTHING) ? Shape.NULL : Shape.SCALAR,
        value,
        NOTHING,
        NOTHING,
        NOTHING,
        staysItself);
  }

  /** A public method, as a handle of the type that all here have. */
  static MethodHandle method(Class<?> owner, String name, Class<?>... parameters)
      throws ReflectiveOperationException {
    MethodHandle handle = MethodHandles.publicLookup().unreflect(owner.getMethod(name, parameters));
    return (parameters.length == 0 ? MethodHandles.dropArguments(handle, 1, Object.class) : handle)
        .asType(MethodType.genericMethodType(2));
  }

  /** The class itself, or the parent or interface of it, that has this name; or null. */
  static @Nullable Class<?> parent(@Nullable Class<?> type, String name) {
    if (type == null || type.getName().equals(name)) {
      return type;
    }
    Class<?> found = parent(type.getSuperclass(), name);
    for (Class<?> face : type.getInterfaces()) {
      found = found != null ? found : parent(face, name);
    }
    return found;
  }

  static Object call(MethodHandle method, Object node, @Nullable Object argument) {
    try {
      return (Object) method.invokeExact(node, argument);
    } catch (Throwable e) {
      throw Unchecked.rethrow(e);
    }
  }

  @Override
  public boolean adapts(Class<?> other) {
    return other == type;
  }

  @Override
  public @Nullable Object view(Object node) {
    return shape == Shape.OBJECT
        ? new Fields(this, node)
        : shape == Shape.ARRAY ? new Elements(this, node) : call(part, node, null);
  }

  @Override
  public @Nullable Object get(Object node, String key) {
    return shape == Shape.OBJECT ? call(part, node, key) : null;
  }

  private static final class Fields extends AbstractMap<String, @Nullable Object> implements View {
    private final NodeAdapter adapter;
    private final Object node;

    Fields(NodeAdapter adapter, Object node) {
      this.adapter = adapter;
      this.node = node;
    }

    @Override
    public Object row() {
      return node;
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
      return key instanceof String name ? Views.part(adapter.get(node, name)) : null;
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
      return key instanceof String && (Boolean) call(adapter.has, node, key);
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
    private final NodeAdapter adapter;
    private final Object node;

    Elements(NodeAdapter adapter, Object node) {
      this.adapter = adapter;
      this.node = node;
    }

    @Override
    public @Nullable Object get(int index) {
      return Views.part(call(adapter.part, node, Objects.checkIndex(index, size())));
    }

    @Override
    public int size() {
      return (Integer) call(adapter.size, node, null);
    }
  }
}
