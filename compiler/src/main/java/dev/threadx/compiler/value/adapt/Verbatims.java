package dev.threadx.compiler.value.adapt;

import dev.threadx.spi.Adapter;
import dev.threadx.spi.Verbatim;
import org.jspecify.annotations.Nullable;

/** A {@link Verbatim} reads as its value. */
public final class Verbatims implements Adapter {
  static final Verbatims ADAPTER = new Verbatims();

  private Verbatims() {}

  /** Its value. Anything else stays as it is. */
  public static @Nullable Object open(@Nullable Object value) {
    return value instanceof Verbatim spelt ? spelt.value() : value;
  }

  @Override
  public boolean adapts(Class<?> type) {
    return type == Verbatim.class;
  }

  @Override
  public @Nullable Object view(Object spelt) {
    return open(spelt);
  }
}
