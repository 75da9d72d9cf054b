package dev.threadx.compiler.value.adapt;

import dev.threadx.spi.Adapter;
import java.util.Iterator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows a JDBC result or a publisher as a sequence. Making the view reads nothing. */
enum Sources implements Adapter {
  RESULT_SET,
  PUBLISHER;

  /** A view that holds something open. */
  interface Open {
    void discard();
  }

  static @Nullable Adapter of(Class<?> type) {
    return Stream.of(values()).filter(source -> source.adapts(type)).findFirst().orElse(null);
  }

  @Override
  public boolean adapts(Class<?> type) {
    return !Iterable.class.isAssignableFrom(type)
        && !Iterator.class.isAssignableFrom(type)
        && NodeAdapter.parent(
                type,
                this == PUBLISHER ? "java.util.concurrent.Flow$Publisher" : "java.sql.ResultSet")
            != null;
  }

  @Override
  public Object view(Object source) {
    return this == PUBLISHER ? Published.of(source) : ResultRows.of(source);
  }
}
