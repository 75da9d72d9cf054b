package dev.threadx.cli;

import static dev.threadx.Steps.parallel;
import static dev.threadx.Threadx.pipe;

import dev.threadx.EvaluationException;
import dev.threadx.Expr;
import dev.threadx.Uses;
import dev.threadx.cli.out.Output;
import dev.threadx.tree.Node;
import dev.threadx.tree.Selector;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs a fold over large files on all cores, where nothing could tell that it did. */
final class Cores {
  private static final Set<String> STAGES = Set.of("map", "filter", "flatMap");

  /**
   * Pieces may round a sum differently, and merging their groups takes longer than sharing the work
   * saves. For such folds, only the reading is shared.
   */
  private static final Set<String> FOLDS =
      Set.of("count", "countIf", "min", "max", "minBy", "maxBy", "any", "all", "none");

  /** These act, look at the clock, or have threads of their own. */
  private static final Pattern ACTING =
      Pattern.compile(
          "tap|peek|forEach|once|now|timeout|retry|parallel|lines|jsonLines|csv|.*Concurrent.*");

  /** Those of a string that change no list or map of which they are a method too. */
  private static final Set<String> READING =
      Set.of(
          "contains",
          "startsWith",
          "endsWith",
          "length",
          "isEmpty",
          "isBlank",
          "substring",
          "indexOf",
          "strip",
          "trim",
          "toLowerCase",
          "toUpperCase",
          "equalsIgnoreCase");

  /** For the pieces that are held at once. */
  private static final long HEAP_FOR_A_CORE = 32 << 20;

  private Cores() {}

  static boolean suit(Expr<?> expr) {
    Runtime runtime = Runtime.getRuntime();
    Uses uses = expr.uses();
    return runtime.availableProcessors() > 1
        && runtime.maxMemory() / runtime.availableProcessors() >= HEAP_FOR_A_CORE
        && READING.containsAll(uses.methods())
        && uses.functions().stream().noneMatch(ACTING.asMatchPredicate())
        && !callsOut(expr.tree())
        && steps(expr.tree()).dropWhile(STAGES::contains).limit(1).anyMatch(FOLDS::contains);
  }

  /**
   * Gives {@code use} the result. A failure is found again on one thread, so that its message shows
   * the expression as it was written.
   */
  static void run(
      Expr<Object> expr,
      @Nullable Object rows,
      Function<Expr<Object>, Function<@Nullable Object, ?>> compiler,
      Consumer<@Nullable Object> use) {
    try {
      use.accept(compiler.apply(pipe(parallel(), expr)).apply(rows));
    } catch (EvaluationException inPieces) {
      Output.goThrough(compiler.apply(expr).apply(rows));
      throw inPieces;
    }
  }

  private static boolean callsOut(Node node) {
    return node instanceof Node.Extension
        || node instanceof Node.Type
        || (node instanceof Node.Path path
            && path.selectors().stream()
                .anyMatch(selector -> selector.kind() == Selector.Kind.INVOKE))
        || node.children().stream().anyMatch(Cores::callsOut);
  }

  private static Stream<String> steps(Node node) {
    return node instanceof Node.Pipe || node instanceof Node.Marked
        ? node.children().stream().flatMap(Cores::steps)
        : Stream.of(node instanceof Node.Step step ? step.name() : "");
  }
}
