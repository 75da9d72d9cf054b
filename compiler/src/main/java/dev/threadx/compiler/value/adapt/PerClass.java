package dev.threadx.compiler.value.adapt;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * A {@link ClassValue} that leaks no loader in either direction. A plain one on {@code String}
 * would keep our own loader alive, so what is known of the classes that outlive us is kept here
 * instead.
 */
public final class PerClass<V> {
  private final Function<Class<?>, V> compute;
  private final Map<Class<?>, V> ofLasting = new ConcurrentHashMap<>();
  private final ClassValue<V> ofOthers =
      new ClassValue<>() {
        @Override
        protected V computeValue(Class<?> type) {
          return compute.apply(type);
        }
      };

  /** {@code compute} may ask for other classes, and may run twice in a race. */
  public PerClass(Function<Class<?>, V> compute) {
    this.compute = compute;
  }

  public V get(Class<?> type) {
    V known = ofLasting.get(type);
    if (known != null) {
      return known;
    }
    if (isDroppable(type) || (type.isHidden() && type.getClassLoader() != null)) {
      return ofOthers.get(type);
    }
    V fresh = compute.apply(type);
    return Objects.requireNonNullElse(ofLasting.putIfAbsent(type, fresh), fresh);
  }

  /** Whether the class's loader could be collected while ours lives on. */
  @SuppressWarnings("ReferenceEquality")
  public static boolean isDroppable(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    for (ClassLoader own = PerClass.class.getClassLoader(); own != null; own = own.getParent()) {
      if (own == loader) {
        return false;
      }
    }
    return loader != null
        && loader != ClassLoader.getSystemClassLoader()
        && loader != ClassLoader.getPlatformClassLoader();
  }
}
