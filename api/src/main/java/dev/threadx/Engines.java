package dev.threadx;

import dev.threadx.spi.Engine;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** Finds the engine on first use, so that trees can be built and printed without one. */
final class Engines {
  private static volatile @Nullable Engine engine;

  private Engines() {}

  static Engine get() {
    Engine found = engine;
    if (found == null) {
      found =
          ServiceLoader.load(Engine.class, Engine.class.getClassLoader())
              .findFirst()
              .or(() -> ServiceLoader.load(Engine.class).findFirst())
              .orElseThrow(
                  () ->
                      new IllegalStateException(
                          "Running an expression takes the artifact dev.threadx:threadx-compiler."
                              + " Add it to your dependencies."));
      engine = found;
    }
    return found;
  }
}
