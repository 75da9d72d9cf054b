package dev.threadx.compiler.plan;

import dev.threadx.LimitException;
import dev.threadx.compiler.check.Receivers;
import dev.threadx.compiler.library.Library;
import dev.threadx.compiler.library.Lines;
import dev.threadx.compiler.library.Parallel;
import dev.threadx.compiler.library.Partial;
import dev.threadx.compiler.library.Routine;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.plan.Lowering.Context;
import dev.threadx.compiler.plan.Term.Apply;
import dev.threadx.compiler.plan.Term.Constant;
import dev.threadx.compiler.plan.Term.Lambda;
import dev.threadx.tree.Node;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lowers the two uses of a {@link Cut}: the {@code parallel} step, and the parts of a split. */
public final class Splitting {
  private static final Operation PARALLEL = LibraryOp.intrinsic(Parallel.class, "run");
  private static final Operation EXECUTOR = LibraryOp.intrinsic(Parallel.class, "executor");
  private static final Operation OPEN = LibraryOp.intrinsic(Partial.class, "open");
  private static final int MOST_IN_A_PIPELINE = 50;

  /** Which part of a tree to lower. */
  public enum Part {
    WHOLE,
    /** From a piece to its totals, or to its elements. */
    PIECE,
    /** From the merged {@link Partial} to the result. */
    REST
  }

  /**
   * A {@code parallel} step in a pipeline.
   *
   * @param start the index of the first step that runs on pieces
   */
  record Request(Node.Step step, int start) {}

  private Splitting() {}

  /** Whether the pieces of a split give totals, rather than their elements. */
  public static boolean folds(Node shared) {
    Node tree = Lowering.unshared(shared);
    return new Cut(List.of(tree), 0, new Scope(new Scope.Shared(tree, new Receivers(), null)))
        .folds();
  }

  static Term part(Part part, Node tree, Scope scope, Function<Scope, Term> whole) {
    if (part == Part.WHOLE) {
      return whole.apply(scope);
    }
    Cut cut = new Cut(List.of(tree), 0, scope);
    if (part == Part.PIECE) {
      return scope.overriding(cut.forPiece(), () -> whole.apply(scope));
    }
    BlockBuilder block = new BlockBuilder(scope);
    Term merged =
        block.bind(
            new Apply(
                OPEN,
                List.of(scope.lookUp("x", tree), new Constant(cut.folds())),
                cut.site(scope)));
    return block.build(
        scope.overriding(cut.forRest(merged), () -> whole.apply(scope.with("x", merged))));
  }

  /** The first that is not dealt with yet. It applies to the whole run of stages that it is in. */
  static @Nullable Request find(List<Node> steps, int from, Scope scope) {
    int start = from;
    for (int i = from; i < steps.size(); i++) {
      Node step = steps.get(i);
      if (Cut.isParallel(step) && !scope.shared().rules.containsKey(step)) {
        if (steps.stream().filter(Cut::isParallel).count() > MOST_IN_A_PIPELINE) {
          throw new LimitException(
              "A pipeline is over the limit of " + MOST_IN_A_PIPELINE + " parallel steps");
        }
        // Lines have to be opened before they can be shared out.
        boolean opens =
            i + 1 < steps.size()
                && steps.get(i + 1) instanceof Node.Step next
                && Library.step(next.name()) instanceof Routine routine
                && routine.only().getReturnType() == Lines.class;
        return new Request((Node.Step) step, opens ? i + 2 : start);
      }
      start = Cut.runsInPieces(step) ? start : i + 1;
    }
    return null;
  }

  /** The steps from the request's start on. In the scope, x is an atom. */
  static Term parallel(Request request, List<Node> steps, Scope scope, Context context) {
    int from = request.start;
    Cut cut = new Cut(steps, from, scope);
    BlockBuilder block = new BlockBuilder(scope);
    List<Node> args = request.step.args();
    IdentityHashMap<Node, Lowering.Rule> rules = new IdentityHashMap<>();
    Term merged = scope.lookUp("x", request.step);
    if (cut.hasWork()) {
      Meter meter = scope.meter();
      if (meter != null) {
        meter.admitSource(merged, scope, block);
      }
      IdentityHashMap<Node, Lowering.Rule> inPiece = cut.forPieceOf(merged, scope, block);
      Lambda piece =
          scope.lambda(
              1,
              (inner, unused) ->
                  inner.overriding(
                      inPiece, () -> Pipelines.pipe(steps, from, inner, Context.VALUE)));
      Term executor =
          args.isEmpty()
              ? Terms.NULL
              : new Apply(
                  EXECUTOR,
                  List.of(Lowering.value(args.get(0), scope)),
                  cut.site(request.step, scope));
      merged =
          block.bind(
              scope.paid(
                  PARALLEL,
                  List.of(merged, executor, piece, new Constant(cut.folds())),
                  cut.site(scope)));
      rules = cut.forRest(merged);
    }
    rules.put(request.step, Lowering.passing(request.step));
    Scope rest = scope.with("x", merged);
    return block.build(scope.overriding(rules, () -> Pipelines.pipe(steps, from, rest, context)));
  }
}
