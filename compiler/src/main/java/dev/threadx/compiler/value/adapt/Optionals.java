package dev.threadx.compiler.value.adapt;

import dev.threadx.spi.Adapter;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** {@code Optional} and its primitive kin read as what they hold, or as null. */
public final class Optionals implements Adapter {
  static final Optionals ADAPTER = new Optionals();

  public static final List<Class<?>> CLASSES =
      List.of(Optional.class, OptionalInt.class, OptionalLong.class, OptionalDouble.class);

  private Optionals() {}

  public static boolean isOne(Class<?> type) {
    return type == Optional.class
        || type == OptionalInt.class
        || type == OptionalLong.class
        || type == OptionalDouble.class;
  }

  /** What it holds. Any other value stays as it is. */
  public static @Nullable Object open(@Nullable Object value) {
    if (value == null || !isOne(value.getClass())) {
      return value;
    }
    Object held = value;
    while (held instanceof Optional<?> optional) {
      held = optional.orElse(null);
    }
    if (held instanceof OptionalInt whole) {
      return whole.isPresent() ? whole.getAsInt() : null;
    }
    if (held instanceof OptionalLong whole) {
      return whole.isPresent() ? whole.getAsLong() : null;
    }
    if (held instanceof OptionalDouble real) {
      return real.isPresent() ? real.getAsDouble() : null;
    }
    return held;
  }

  @Override
  public boolean adapts(Class<?> type) {
    return isOne(type);
  }

  @Override
  public @Nullable Object view(Object optional) {
    return Views.plain(open(optional));
  }
}
