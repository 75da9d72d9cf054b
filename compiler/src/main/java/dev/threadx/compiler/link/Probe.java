package dev.threadx.compiler.link;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls an operation the slow way, and records the classes of its arguments. */
public final class Probe {
  private final Operation operation;
  private final List<@Nullable Class<?>> known;
  private final List<Seen> seen;

  /**
   * Creates the probe of one site.
   *
   * @param known the class of each argument that needs no guard, and null for the others
   * @param seen is empty, or gets the classes of the arguments and then the result of each call
   *     that succeeds
   */
  public Probe(Operation operation, List<@Nullable Class<?>> known, List<Seen> seen) {
    this.operation = operation;
    this.known = known;
    this.seen = seen;
  }

  public @Nullable Object call(@Nullable Object[] args) {
    List<Class<?>> classes = classesOf(args);
    Object result = operation.call(args);
    for (int i = 0; i < seen.size(); i++) {
      seen.get(i).add(i < seen.size() - 1 ? classes.get(i) : Operation.classOf(result));
    }
    return result;
  }

  Operation operation() {
    return operation;
  }

  boolean isKnown(int argument) {
    return known.get(argument) != null;
  }

  List<Class<?>> classesOf(@Nullable Object[] args) {
    List<Class<?>> classes = new ArrayList<>(args.length);
    for (int i = 0; i < args.length; i++) {
      Class<?> certain = known.get(i);
      classes.add(certain != null ? certain : Operation.classOf(args[i]));
    }
    return classes;
  }
}
