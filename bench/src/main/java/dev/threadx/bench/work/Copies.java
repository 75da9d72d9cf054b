package dev.threadx.bench.work;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;

/** Gives each contender its own copy of a calling loop, whose call site then sees no other. */
final class Copies {
  private Copies() {}

  /** {@code args} are for the class's one constructor. */
  static Workload.Task of(Class<? extends Workload.Task> loop, Object... args) {
    try (InputStream in = loop.getResourceAsStream(loop.getSimpleName() + ".class")) {
      Class<?> copy =
          MethodHandles.lookup().defineHiddenClass(in.readAllBytes(), true).lookupClass();
      return (Workload.Task) copy.getDeclaredConstructors()[0].newInstance(args);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
