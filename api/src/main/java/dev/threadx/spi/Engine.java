package dev.threadx.spi;

import dev.threadx.Condition;
import dev.threadx.Options;
import dev.threadx.Rules;
import dev.threadx.Split;
import dev.threadx.Trace;
import dev.threadx.Uses;
import dev.threadx.tree.Node;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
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

  /** The expression that a function was made of. A compiled function serializes as this. */
  interface Origin {
    /** The tree, with its own constants. */
    Node tree();

    /** Receives a faster function of the same interface. */
    default void use(Object function) {}
  }

  /** Runs the trees that differ only in their constants, as functions of one interface. */
  interface Code {
    /** Whether these equal the constants that it has built in. */
    boolean serves(Object[] constants);

    /** Evaluates once. Only for {@code Function}. */
    @Nullable Object run(@Nullable Object x, Object[] constants);

    /** An instance of a hidden class, which is the shape's once it has been asked for many. */
    Object compile(Object[] constants, Origin origin);

    /** An instance of the shape's class; or null, if the expression has to start {@link #cold}. */
    @Nullable Object bind(Object[] constants, Origin origin);

    /** Interprets, and in time gives the origin a compiled function. */
    BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> cold(
        Object[] constants, Origin origin);
  }

  /**
   * A tree, taken apart.
   *
   * @param constants from left to right, without nulls, and without the keys that the code has
   * @param general whether the code is right for any other constants of these classes that it
   *     serves
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Prepared(Code code, Object[] constants, boolean general) {}

  /** The tree of a text, without the {@link Node.Parsed} around it. */
  Node parse(String text, Options options, Vocabulary added);

  /** Throws a {@code TypeException} if the types that the tree declares show a mistake. */
  void check(Node tree, boolean condition);

  /** {@link dev.threadx.Expr#warnings}. */
  List<String> warnings(Node tree);

  /** False where the application has turned generating classes off. */
  boolean canCompile();

  /** Whether values of this class read as something else. */
  boolean adapts(Class<?> type);

  /** An instance of a new hidden class that implements the functional interface {@code type}. */
  Object compile(Class<?> type, Origin origin);

  /** The function that {@link #compile} gives, with no code generated for the tree. */
  <F> F interpret(Node tree, Class<F> type, Serializable serialForm);

  /** The code for the tree's shape. {@code type} is an interface of the JDK's or of the api's. */
  Prepared prepare(Node tree, Class<?> type);

  /** The same for any interface; or null, where {@link #compile} has to make a class. */
  @Nullable Prepared prepareToCompile(Node tree, Class<?> type);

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

  /** {@link Rules#of}. */
  Rules rules(Map<String, Condition> rules);

  /** What the tree may read and call. */
  Uses uses(Node tree);

  /** Interprets the tree once, and keeps the value of each part. */
  Trace trace(Node tree, Class<?> type, @Nullable Object input);
}
