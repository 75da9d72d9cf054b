package dev.threadx.spi;

import dev.threadx.Options;
import dev.threadx.tree.Node;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs trees. The threadx-compiler artifact provides it; applications don't implement it. */
public interface Engine {
  /** The tree of a text, marked as restricted unless the options trust it. */
  Node parse(String text, Options options);

  /** An instance of a new hidden class that implements the functional interface {@code type}. */
  <F> F compile(Node tree, Class<F> type);

  /** The function that {@link #compile} gives, with no code generated for the tree. */
  <F> F interpret(Node tree, Class<F> type);

  /**
   * A function of the given type that starts on the interpreter.
   *
   * @param type {@code Function} or {@code Condition.Compiled}
   * @param whenHot receives the compiled function that should take its place
   */
  Function<@Nullable Object, ?> adapt(
      Node tree, Class<?> type, Consumer<Function<@Nullable Object, ?>> whenHot);

  /** Runs a tree once. Trees that differ only in their constants share their compiled code. */
  @Nullable Object run(Node tree, @Nullable Object input);

  /** The optimised tree, what fused, and the bytecode of {@link #compile}. */
  String explain(Node tree, Class<?> type);
}
