package dev.threadx.spi;

import dev.threadx.Options;
import dev.threadx.Split;
import dev.threadx.Trace;
import dev.threadx.Uses;
import dev.threadx.tree.Node;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs trees. The threadx-compiler artifact provides it; applications neither implement nor call
 * it, and it changes with that artifact.
 */
public interface Engine {
  /**
   * The names that an application adds to the language.
   *
   * @param functions each as the target of a {@link Node.Extension}; or a step, in a {@link
   *     Node.Parsed}
   * @param classes those whose simple names restricted text may use
   */
  record Vocabulary(Map<String, Node> functions, Set<Class<?>> classes) {}

  /** The tree of a text, without the {@link Node.Parsed} around it. */
  Node parse(String text, Options options, Vocabulary added);

  /** Throws a {@code TypeException} if the types that the tree declares show a mistake. */
  void check(Node tree, boolean condition);

  /** {@link dev.threadx.Expr#warnings}. */
  List<String> warnings(Node tree);

  /** False where the application has turned generating classes off. */
  boolean canCompile();

  /**
   * An instance of a new hidden class that implements the functional interface {@code type}.
   *
   * @param serialForm what it serializes as
   */
  <F> F compile(Node tree, Class<F> type, Serializable serialForm);

  /** The function that {@link #compile} gives, with no code generated for the tree. */
  <F> F interpret(Node tree, Class<F> type, Serializable serialForm);

  /**
   * A function that starts on the interpreter.
   *
   * @param type {@code Function} or {@code Condition.Compiled}
   * @param whenHot receives the compiled function that should take its place
   */
  Function<@Nullable Object, ?> adapt(
      Node tree, Class<?> type, Consumer<Function<@Nullable Object, ?>> whenHot);

  /** Runs a tree once. Trees that differ only in their constants share their compiled code. */
  @Nullable Object run(Node tree, @Nullable Object input);

  /** Does the work on another thread, which cancelling the future interrupts. */
  CompletableFuture<@Nullable Object> runAsync(Supplier<?> evaluation);

  /** {@link Split#piece}. */
  Split.Partial runPiece(Node tree, Object piece);

  /** {@link Split#finish}. */
  @Nullable Object runRest(Node tree, Split.Partial merged);

  /** {@link Split#folds}. */
  boolean foldsInPieces(Node tree);

  /** The optimised tree, what fused, and the bytecode of {@link #compile}. */
  String explain(Node tree, Class<?> type);

  /** The code that {@link #compile} comes to run, once it is warm on the sample. */
  String explainWarm(Node tree, @Nullable Object sample);

  /** What the tree may read and call. */
  Uses uses(Node tree);

  /** Interprets the tree once, and keeps the value of each part. */
  Trace trace(Node tree, Class<?> type, @Nullable Object input);
}
