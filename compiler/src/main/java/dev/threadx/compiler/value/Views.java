package dev.threadx.compiler.value;

import dev.threadx.spi.Adapter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows other people's row types as maps, lists and scalars, through their {@link Adapter}s. */
public final class Views {
  private static final ClassValue<Optional<Adapter>> ADAPTER =
      new ClassValue<>() {
        @Override
        protected Optional<Adapter> computeValue(Class<?> type) {
          if (Stream.of(Map.class, List.class, String.class, Number.class)
              .anyMatch(plain -> plain.isAssignableFrom(type))) {
            return Optional.empty();
          }
          return Registered.ADAPTERS.stream()
              .filter(adapter -> adapter.adapts(type))
              .findFirst()
              .or(() -> JsonNodeAdapter.of(type));
        }
      };

  private Views() {}

  /** What the value reads as: itself, unless an adapter claims its class. */
  public static @Nullable Object plain(@Nullable Object value) {
    if (value == null || value instanceof String || value instanceof Number) {
      return value;
    }
    Optional<Adapter> adapter = ADAPTER.get(value.getClass());
    return adapter.isPresent() ? adapter.get().view(value) : value;
  }

  public static boolean isAdapted(Class<?> type) {
    return ADAPTER.get(type).isPresent();
  }

  private static final class Registered {
    static final List<Adapter> ADAPTERS = new ArrayList<>();

    static {
      ServiceLoader.load(Adapter.class).forEach(ADAPTERS::add);
    }
  }
}
