package dev.threadx.compiler.lower;

import static dev.threadx.compiler.term.BlockBuilder.is;

import dev.threadx.compiler.library.Library;
import dev.threadx.compiler.library.contract.Composite;
import dev.threadx.compiler.library.contract.Entry;
import dev.threadx.compiler.library.contract.Matching;
import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.lower.Lowering.Context;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.tree.Node;
import dev.threadx.tree.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Lowers pipelines, and fuses them as it goes: where a step uses its x only once, x stands for the
 * loop so far, and a stage or a fold adds itself to that loop.
 */
public final class Pipelines {
  private static final Operation FLATTENED = LibraryOp.intrinsic(Intrinsics.class, "flattened");
  private static final Operation AMOUNT = LibraryOp.intrinsic(Intrinsics.class, "amount");

  /** Maps and filters aside, since any number of those can become one function. */
  private static final int MOST_STAGES_IN_A_LOOP = 16;

  /** What a fold makes of the loop before it. */
  public interface Ending {
    Term of(Folding fold, Loop loop, Scope scope, BlockBuilder before);
  }

  private Pipelines() {}

  public static Term pipe(List<Node> steps, Scope scope, Context context) {
    return pipe(steps, 0, scope, context);
  }

  public static Term pipe(List<Node> steps, int from, Scope scope, Context context) {
    BlockBuilder block = scope.block();
    Term value = scope.names().get("x");
    Splitter.Request request = scope.shared().splitter.find(steps, from, scope);
    int parallel = request == null ? -1 : request.start();
    for (int i = from; i < steps.size(); i++) {
      Node step = steps.get(i);
      boolean stops = Trees.canStop(step);
      boolean last = i == steps.size() - 1;
      Scope inner = scope.inStep(i + 1, "");
      if (value != null) {
        boolean fuses =
            isOpen(value) && !stops && i != parallel && (i == 0 || Trees.usesOfX(step) == 1);
        inner = inner.with("x", fuses ? value : block.bind(value));
      }
      if (request != null && i == parallel) {
        return block.build(request.rest().lower(inner, context));
      }
      Context own =
          stops ? Context.STEP : (context == Context.OPTIONAL && last) ? context : Context.VALUE;
      value = Lowering.lower(step, inner, own);
      value = last ? value : Awaiting.awaited(value, step, inner);
      if (stops) {
        value = block.bind(value);
        block.leave(is(value, Marker.STOP, inner.site(step, List.of())), inner.lookUp("x", step));
      } else {
        value = block.splice(value);
      }
    }
    return block.build(Objects.requireNonNull(value));
  }

  static Term step(Node.Step node, Scope outer, boolean optional) {
    List<Node> args = node.args();
    boolean spreads = Library.step(node.name()) instanceof Routine routine && routine.isVariadic();
    Entry entry = Calls.check(Library.step(node.name()), node, node.name(), args.size(), outer);
    Scope named = outer.naming(node);
    Folding fold = Folding.of(node, named, false);
    if (fold != null) {
      return fold(
          node,
          fold,
          named,
          (own, loop, scope, block) ->
              own.result(own.end(loop, scope, block, false), scope, block, optional));
    }
    BlockBuilder block = named.block();
    Site site = named.site(node, spreads ? List.of() : args);
    if (entry instanceof Routine routine) {
      Scope scope = input(node, named, block, false);
      return block.build(
          Calls.routine(routine, List.of(scope.lookUp("x", node)), args, scope, site.afterInput()));
    }
    if (entry instanceof Matching matching) {
      return block.build(
          RuleLists.step(node, matching, input(node, named, block, false), site.afterInput()));
    }
    // Like zip, a composite takes a value first, and is more than a map or a filter.
    StageKind kind = entry instanceof StageKind own ? own : StageKind.ZIP;
    Scope scope = input(node, named, block, canExtend(named.lookUp("x", node), kind, args));
    Loop loop = open(node, scope, site);
    for (Stage stage :
        entry instanceof Composite composite
            ? composite(composite, args, scope, site, block)
            : kind == StageKind.NON_NULL
                ? nonNull(scope, site)
                : List.of(stage(kind, args, scope, site, block))) {
      loop = append(loop, stage);
    }
    return block.build(loop);
  }

  private static List<Stage> composite(
      Composite kind, List<Node> args, Scope scope, Site site, BlockBuilder block) {
    return switch (kind) {
      case JOIN, LEFT_JOIN -> List.of(Joins.join(kind, args, scope, site, block));
      case EXCEPT, INTERSECT -> List.of(Joins.filter(kind, args.get(0), scope, site, block));
      case SCAN -> Running.scan(args, scope, site, block);
      case WINDOW -> Running.window(args.get(0), scope, site, block);
    };
  }

  private static List<Stage> nonNull(Scope scope, Site site) {
    return List.of(
        new Stage(
            StageKind.MAP,
            scope.lambda(1, (inner, x) -> Operators.opened(x.get(0), site)),
            site,
            ""),
        new Stage(
            StageKind.FILTER,
            scope.lambda(1, (inner, x) -> BlockBuilder.not(Operators.isNull(x.get(0), site), site)),
            site,
            StageKind.NON_NULL.text()));
  }

  private static Stage stage(
      StageKind kind, List<Node> args, Scope scope, Site site, BlockBuilder block) {
    return switch (kind) {
      case DISTINCT ->
          new Stage(
              StageKind.DISTINCT_BY, scope.lambda(1, (inner, x) -> x.get(0)), site, kind.text());
      case FLATTEN ->
          new Stage(
              StageKind.FLAT_MAP,
              scope.lambda(1, (inner, x) -> new Apply(FLATTENED, List.of(x.get(0)), site)),
              site,
              kind.text());
      default -> new Stage(kind, argument(kind, args, scope, site, block), site, kind.text());
    };
  }

  public static Term fold(Node node, Folding fold, Scope outer, Ending ending) {
    Scope named = node instanceof Node.Step step ? outer.naming(step) : outer;
    BlockBuilder block = named.block();
    Scope scope =
        input(
            node,
            named,
            block,
            fold.values().stream().allMatch(value -> Trees.usesOfX(value) == 0));
    return block.build(ending.of(fold, open(node, scope, fold.site), scope, block));
  }

  /** The scope in which x is an atom; or, if the step {@code joins} it, perhaps an open loop. */
  private static Scope input(Node node, Scope scope, BlockBuilder block, boolean joins) {
    Term given = scope.lookUp("x", node);
    Term input = (joins && given instanceof Loop) ? given : block.bind(given);
    Meter meter = scope.meter();
    if (meter != null && !(input instanceof Loop paid && paid.budget() != null)) {
      meter.admitSource(input instanceof Loop open ? open.source() : input, scope, block);
    }
    return scope.with("x", input);
  }

  private static Loop open(Node node, Scope scope, Site site) {
    Term input = scope.lookUp("x", node);
    Loop loop =
        input instanceof Loop open ? open : new Loop(input, List.of(), null, site, true, null);
    Term budget = scope.budget();
    return budget == null ? loop : loop.paidBy(budget);
  }

  static Loop append(Loop loop, Stage stage) {
    List<Stage> stages = new ArrayList<>(loop.stages());
    stages.add(stage);
    return loop.with(stages, null);
  }

  static Term argument(
      StageKind kind, List<Node> args, Scope scope, Site site, BlockBuilder block) {
    if (args.isEmpty()) {
      return Terms.NULL;
    }
    Node arg = args.get(0);
    if (kind.takesCondition()) {
      return scope.lambda(1, (inner, unused) -> Awaiting.condition(arg, inner));
    }
    if (kind == StageKind.FLAT_MAP) {
      return scope.lambda(1, (inner, unused) -> asInnerLoop(Awaiting.value(arg, inner)));
    }
    if (kind.takesFunction()) {
      return scope.lambda(
          1,
          (inner, unused) ->
              kind == StageKind.DISTINCT_BY
                  ? KeyFields.orNull(arg, inner)
                  : Awaiting.value(arg, inner));
    }
    Term value = Lowering.value(arg, scope);
    return block.bind(kind == StageKind.ZIP ? value : new Apply(AMOUNT, List.of(value), site));
  }

  private static Term asInnerLoop(Term term) {
    if (term instanceof Block block) {
      return new Block(block.statements(), asInnerLoop(block.result()));
    }
    return term instanceof Loop loop && isOpen(loop)
        ? new Loop(loop.source(), loop.stages(), null, loop.site(), false, loop.budget())
        : term;
  }

  private static boolean isOpen(Term term) {
    return term instanceof Loop loop && loop.fold() == null;
  }

  /** Not where an argument reads the sequence too, as in {@code take(len(x) // 2)}. */
  private static boolean canExtend(Term input, StageKind kind, List<Node> args) {
    if (!(input instanceof Loop loop)
        || (!kind.takesFunction() && !args.isEmpty() && Trees.usesOfX(args.get(0)) > 0)) {
      return false;
    }
    return kind.isElementWise()
        || loop.stages().stream().filter(s -> !s.kind().isElementWise()).count()
            < MOST_STAGES_IN_A_LOOP;
  }

  /** The steps of a pipeline, with those of the pipelines in it; and of text in it, if asked. */
  public static List<Node> steps(Node node, boolean throughText) {
    if (node instanceof Node.Pipe
        || node instanceof Node.Named
        || (throughText && node instanceof Node.Parsed)) {
      return node.children().stream().flatMap(step -> steps(step, throughText).stream()).toList();
    }
    return List.of(node);
  }
}
