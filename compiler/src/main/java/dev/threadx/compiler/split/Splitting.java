package dev.threadx.compiler.split;

import dev.threadx.LimitException;
import dev.threadx.compiler.check.Receivers;
import dev.threadx.compiler.library.Library;
import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.library.io.TextRows;
import dev.threadx.compiler.library.parallel.Parallel;
import dev.threadx.compiler.library.parallel.Partial;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.lower.Lowering;
import dev.threadx.compiler.lower.Lowering.Context;
import dev.threadx.compiler.lower.Meter;
import dev.threadx.compiler.lower.Pipelines;
import dev.threadx.compiler.lower.Scope;
import dev.threadx.compiler.lower.Splitter;
import dev.threadx.compiler.lower.Tracer;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Terms;
import dev.threadx.tree.Node;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lowers the two uses of a {@link Cut}: the {@code parallel} step, and the parts of a split. */
public final class Splitting implements Splitter {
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

  private final Part part;

  private Splitting(Part part) {
    this.part = part;
  }

  /** The whole tree as a function of so many arguments, whose result converts to a type. */
  public static Lambda lower(Node shared, int parameters, Class<?> result) {
    return lower(Lowering.unshared(shared), Part.WHOLE, parameters, result, null);
  }

  /** As above, for a part of a tree that is {@link Lowering#unshared}. */
  public static Lambda lower(
      Node tree, Part part, int parameters, Class<?> result, @Nullable Tracer tracer) {
    return Lowering.lower(tree, new Splitting(part), parameters, result, tracer);
  }

  /** Whether the pieces of a split give totals, rather than their elements. */
  public static boolean folds(Node shared) {
    Node tree = Lowering.unshared(shared);
    return new Cut(
            List.of(tree),
            0,
            new Scope(new Scope.Shared(tree, new Receivers(), new Splitting(Part.WHOLE), null)))
        .folds();
  }

  @Override
  public Term body(Node tree, Scope scope, Function<Scope, Term> whole) {
    if (part == Part.WHOLE) {
      return whole.apply(scope);
    }
    Cut cut = new Cut(List.of(tree), 0, scope);
    if (part == Part.PIECE) {
      return scope.overriding(cut.forPiece(), () -> whole.apply(scope));
    }
    BlockBuilder block = scope.block();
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
  @Override
  public @Nullable Request find(List<Node> steps, int from, Scope scope) {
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
                && TextRows.class.isAssignableFrom(routine.only().getReturnType());
        int first = opens ? i + 2 : start;
        return new Request(
            first, (inner, context) -> parallel((Node.Step) step, steps, first, inner, context));
      }
      start = Cut.runsInPieces(step) ? start : i + 1;
    }
    return null;
  }

  /** The steps from the first that runs on pieces. In the scope, x is an atom. */
  private static Term parallel(
      Node.Step request, List<Node> steps, int from, Scope scope, Context context) {
    Cut cut = new Cut(steps, from, scope);
    BlockBuilder block = scope.block();
    List<Node> args = request.args();
    IdentityHashMap<Node, Lowering.Rule> rules = new IdentityHashMap<>();
    Term merged = scope.lookUp("x", request);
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
                  EXECUTOR, List.of(Lowering.value(args.get(0), scope)), cut.site(request, scope));
      merged =
          block.bind(
              scope.paid(
                  PARALLEL,
                  List.of(merged, executor, piece, new Constant(cut.folds())),
                  cut.site(scope)));
      rules = cut.forRest(merged);
    }
    rules.put(request, Lowering.passing(request));
    Scope rest = scope.with("x", merged);
    return block.build(scope.overriding(rules, () -> Pipelines.pipe(steps, from, rest, context)));
  }
}
