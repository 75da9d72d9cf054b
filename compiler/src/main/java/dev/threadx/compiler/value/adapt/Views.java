package dev.threadx.compiler.value.adapt;

import dev.threadx.spi.Adapter;
import dev.threadx.spi.Verbatim;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows other people's row types as maps, lists and scalars, through their {@link Adapter}s. */
public final class Views {
  private static final PerClass<Optional<Adapter>> ADAPTER = new PerClass<>(Views::find);

  private Views() {}

  /** What the value reads as: itself, unless an adapter claims its class. */
  public static @Nullable Object plain(@Nullable Object value) {
    if (value == null
        || value instanceof String
        || value instanceof Number
        || value instanceof AbstractList<?>
        || value instanceof AbstractMap<?, ?>) {
      return value;
    }
    if (value instanceof Verbatim spelt) {
      return spelt.value();
    }
    Optional<Adapter> adapter = ADAPTER.get(value.getClass());
    return adapter.isPresent() ? adapter.get().view(value) : value;
  }

  public static boolean isAdapted(Class<?> type) {
    return ADAPTER.get(type).isPresent();
  }

  public static Adapter adapter(Class<?> adapted) {
    return ADAPTER.get(adapted).orElseThrow();
  }

  /** Whether what its adapter's {@code get} gives has still to go through {@link #part}. */
  public static boolean givesRows(Class<?> adapted) {
    return adapter(adapted) instanceof NodeAdapter || adapter(adapted) instanceof Avro;
  }

  /**
   * Whether it is adapted, but keeps its own methods and properties too. Such a row is not replaced
   * by its view when it is read out of another, so a program gets the class that it knows.
   */
  public static boolean staysItself(Class<?> type) {
    Adapter adapter = ADAPTER.get(type).orElse(null);
    return adapter instanceof NodeAdapter node
        ? node.staysItself()
        : adapter instanceof Avro
            || adapter instanceof Protobuf
            || adapter instanceof Sources
            || adapter instanceof JsonTrees.GsonScalar;
  }

  /** Whether it stays itself and has parts, so that its text is its own {@code toString}. */
  public static boolean writesItself(Class<?> type) {
    return staysItself(type) && !isViewedAsPart(type);
  }

  /** Whether its own {@code get} gives an element where ours would give that element's value. */
  public static boolean hasOwnGet(Class<?> type) {
    return JsonTrees.isOfGson(type) && staysItself(type);
  }

  /** Whether it is a library's stand-in for null. */
  public static boolean isNull(Class<?> type) {
    return ADAPTER.get(type).orElse(null) instanceof NodeAdapter node
        && node.staysItself()
        && node.shape() == NodeAdapter.Shape.NULL;
  }

  /** As {@link Optionals#open}, and null for a stand-in for that. */
  public static @Nullable Object open(@Nullable Object value) {
    Object held = Optionals.open(value);
    if (held == null
        || held instanceof String
        || held instanceof Number
        || held instanceof Record) {
      return held;
    }
    if (held instanceof Verbatim spelt) {
      return spelt.value() == null ? null : held;
    }
    // Telling by the name spares all others a look-up.

    String name = held.getClass().getName();
    return (name.equals(JsonTrees.GSON_NULL) || name.equals(JsonTrees.ORG_JSON_NULL))
            && isNull(held.getClass())
        ? null
        : held;
  }

  /** Whether {@link #part} gives its view. */
  public static boolean isViewedAsPart(Class<?> type) {
    Adapter adapter = ADAPTER.get(type).orElse(null);
    return adapter instanceof NodeAdapter node
        ? !node.staysItself()
            || node.shape() == NodeAdapter.Shape.SCALAR
            || node.shape() == NodeAdapter.Shape.NULL
        : adapter instanceof JsonTrees.GsonScalar || (adapter != null && !staysItself(type));
  }

  /** What a value that was read out of a row is given as. */
  public static @Nullable Object part(@Nullable Object value) {
    return value != null && !(value instanceof String) && isViewedAsPart(value.getClass())
        ? plain(value)
        : value;
  }

  /** The properties that may stand for a key, in a class that was generated from a schema. */
  public static List<String> getters(Class<?> type, String key) {
    return Protobuf.getters(type, key);
  }

  /** Closes a source that no pass has reached. */
  public static void discard(Object source) {
    if ((source instanceof AutoCloseable && staysItself(source.getClass()) ? plain(source) : source)
        instanceof Sources.Open open) {
      open.discard();
    }
  }

  private static Optional<Adapter> find(Class<?> type) {
    if (Stream.of(Map.class, List.class, String.class, Number.class)
        .anyMatch(plain -> plain.isAssignableFrom(type))) {
      return Optional.empty();
    }
    if (type == Verbatim.class) {
      return Optional.of(Verbatims.ADAPTER);
    }
    List<Adapter> adapters = new ArrayList<>(Registered.ADAPTERS);
    adapters.add(Optionals.ADAPTER);
    if (PerClass.isDroppable(type) && !type.isHidden()) {
      adapters.addAll(load(type.getClassLoader()));
    }
    return adapters.stream()
        .filter(adapter -> adapter.adapts(type))
        .findFirst()
        .or(() -> Optional.ofNullable(builtIn(type)));
  }

  private static @Nullable Adapter builtIn(Class<?> type) {
    try {
      Adapter found = Jackson.of(type);
      found = found != null ? found : JsonTrees.of(type);
      found = found != null ? found : Avro.of(type);
      found = found != null ? found : Protobuf.of(type);
      return found != null ? found : Sources.of(type);
    } catch (ReflectiveOperationException ofAnotherVersion) {
      // So it reads as any other object does.
      return null;
    }
  }

  /** Never by the thread's loader, which would make the result depend on who came first. */
  private static List<Adapter> load(@Nullable ClassLoader loader) {
    try {
      if (Class.forName(Adapter.class.getName(), false, loader) == Adapter.class) {
        return ServiceLoader.load(Adapter.class, loader).stream()
            .map(ServiceLoader.Provider::get)
            .toList();
      }
    } catch (ClassNotFoundException doesNotSeeUs) {
      // So it has no adapters.
    }
    return List.of();
  }

  private static final class Registered {
    static final List<Adapter> ADAPTERS = load(Views.class.getClassLoader());
  }
}
