package dev.threadx;

import dev.threadx.spi.Engine;
import dev.threadx.tree.Node;
import java.util.Optional;
import java.util.ServiceLoader;

/** Finds the engine on first use, so that trees can be built and printed without one. */
final class Engines {
  private static final Optional<Engine> ENGINE = find();

  private Engines() {}

  static Engine get() {
    return ENGINE.orElseThrow(
        () ->
            new SetupException(
                "Running an expression takes the artifact dev.threadx:threadx-compiler. Add it to your dependencies."));
  }

  /** Without an engine, the check is left to wherever the tree is run. */
  static void check(Node tree, boolean condition) {
    ENGINE.ifPresent(engine -> engine.check(tree, condition));
  }

  static boolean adapts(Class<?> type) {
    return ENGINE.isPresent() && ENGINE.get().adapts(type);
  }

  private static Optional<Engine> find() {
    return ServiceLoader.load(Engine.class, Engine.class.getClassLoader())
        .findFirst()
        .or(() -> ServiceLoader.load(Engine.class).findFirst());
  }
}
