package dev.threadx.compiler.value.adapt;

import dev.threadx.spi.Adapter;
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
    Optional<Adapter> adapter = ADAPTER.get(value.getClass());
    return adapter.isPresent() ? adapter.get().view(value) : value;
  }

  public static boolean isAdapted(Class<?> type) {
    return ADAPTER.get(type).isPresent();
  }

  public static Adapter adapter(Class<?> adapted) {
    return ADAPTER.get(adapted).orElseThrow();
  }

  /** Whether what its adapter's {@code get} gives has still to be viewed. */
  public static boolean givesRows(Class<?> adapted) {
    return adapter(adapted) instanceof JsonNodeAdapter;
  }

  private static Optional<Adapter> find(Class<?> type) {
    if (Stream.of(Map.class, List.class, String.class, Number.class)
        .anyMatch(plain -> plain.isAssignableFrom(type))) {
      return Optional.empty();
    }
    List<Adapter> adapters = new ArrayList<>(Registered.ADAPTERS);
    adapters.add(Optionals.ADAPTER);
    if (PerClass.isDroppable(type) && !type.isHidden()) {
      adapters.addAll(load(type.getClassLoader()));
    }
    return adapters.stream()
        .filter(adapter -> adapter.adapts(type))
        .findFirst()
        .or(() -> JsonNodeAdapter.of(type));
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
