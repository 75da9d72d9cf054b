package dev.threadx.spi;

import org.jspecify.annotations.Nullable;

/**
 * Lets expressions read a row type that is not a map, list, record or bean. Register it as a
 * service of {@link java.util.ServiceLoader}, where the loader of Threadx or of the row's class
 * finds it.
 */
public interface Adapter {
  /** Whether this adapter reads objects of exactly this class. It is asked once for each class. */
  boolean adapts(Class<?> type);

  /** What the object reads as: a {@code Map}, a {@code List}, a scalar or null. */
  @Nullable Object view(Object row);

  /**
   * A short cut for {@code view(row).get(key)}, which compiled code calls directly. Null leaves the
   * question to the view.
   */
  default @Nullable Object get(Object row, String key) {
    return null;
  }
}
