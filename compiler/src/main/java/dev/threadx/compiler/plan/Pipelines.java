package dev.threadx.compiler.plan;

import static dev.threadx.compiler.plan.BlockBuilder.is;

import dev.threadx.compiler.library.FoldKind;
import dev.threadx.compiler.library.Intrinsics;
import dev.threadx.compiler.library.Library;
import dev.threadx.compiler.library.Routine;
import dev.threadx.compiler.library.StageKind;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.plan.Lowering.Context;
import dev.threadx.compiler.plan.Term.Apply;
import dev.threadx.compiler.plan.Term.Block;
import dev.threadx.compiler.plan.Term.Loop;
import dev.threadx.compiler.plan.Term.Stage;
import dev.threadx.compiler.value.Marker;
import dev.threadx.compiler.value.Site;
import dev.threadx.tree.Node;
import dev.threadx.tree.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Lowers pipelines, and fuses them as it goes: where a step uses its x only once, x stands for the
 * loop so far, and a stage or a fold adds itself to that loop.
 */
final class Pipelines {
  private static final Operation AMOUNT = LibraryOp.intrinsic(Intrinsics.class, "amount");

  /** Maps and filters aside, since any number of those can become one function. */
  private static final int MOST_STAGES_IN_A_LOOP = 16;

  private Pipelines() {}

  static Term pipe(List<Node> steps, Scope scope, Context context) {
    BlockBuilder block = new BlockBuilder(scope);
    Term value = scope.names().get("x");
    for (int i = 0; i < steps.size(); i++) {
      Node step = steps.get(i);
      boolean stops = Trees.canStop(step);
      Scope inner = scope.inStep(i + 1, "");
      if (value != null) {
        boolean fuses = isOpen(value) && !stops && (i == 0 || Trees.usesOfX(step) == 1);
        inner = inner.with("x", fuses ? value : block.bind(value));
      }
      if (stops) {
        value = block.bind(Lowering.lower(step, inner, Context.STEP));
        block.leave(is(value, Marker.STOP, inner.site(step, List.of())), inner.lookUp("x", step));
      } else {
        boolean optional = context == Context.OPTIONAL && i == steps.size() - 1;
        value = block.splice(Lowering.lower(step, inner, optional ? context : Context.VALUE));
      }
    }
    return block.build(Objects.requireNonNull(value));
  }

  static Term step(Node.Step node, Scope outer, boolean optional) {
    List<Node> args = node.args();
    Library.Entry entry =
        Calls.check(Library.step(node.name()), node, node.name(), args.size(), outer);
    Site.Step place = outer.step();
    Scope scope = outer;
    if (place == null || place.name().isEmpty()) {
      scope = outer.inStep(place == null ? 1 : place.number(), node.name());
    }
    BlockBuilder block = new BlockBuilder(scope);
    Term input = scope.lookUp("x", node);
    if (!canExtend(input, entry, args)) {
      input = block.bind(input);
      scope = scope.with("x", input);
    }
    Site site = scope.site(node, entry instanceof Routine ? List.of() : args);
    Meter meter = scope.meter();
    if (meter != null && !(input instanceof Loop paid && paid.budget() != null)) {
      meter.admitSource(input instanceof Loop open ? open.source() : input, scope, block);
    }
    if (entry instanceof Routine routine) {
      return block.build(Calls.routine(routine, List.of(input), args, scope, site));
    }
    Loop loop =
        input instanceof Loop open ? open : new Loop(input, List.of(), null, site, true, null);
    loop = meter == null ? loop : loop.paidBy(meter.budget);
    if (entry instanceof FoldKind fold) {
      return block.build(new Folds(fold, args, scope, site, block).end(loop, optional));
    }
    StageKind kind = (StageKind) entry;
    return block.build(
        append(loop, new Stage(kind, argument(kind, args, scope, site, block), site)));
  }

  static Loop append(Loop loop, Stage stage) {
    List<Stage> stages = new ArrayList<>(loop.stages());
    stages.add(stage);
    return loop.with(stages, null);
  }

  private static Term argument(
      StageKind kind, List<Node> args, Scope scope, Site site, BlockBuilder block) {
    if (args.isEmpty()) {
      return Terms.NULL;
    }
    Node arg = args.get(0);
    if (kind.takesCondition()) {
      return scope.lambda(1, (inner, unused) -> Lowering.condition(arg, inner));
    }
    if (kind == StageKind.FLAT_MAP) {
      return scope.lambda(1, (inner, unused) -> asInnerLoop(Lowering.value(arg, inner)));
    }
    if (kind.takesFunction()) {
      return scope.lambda(1, (inner, unused) -> Lowering.value(arg, inner));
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
  private static boolean canExtend(Term input, Library.Entry entry, List<Node> args) {
    if (!(input instanceof Loop loop) || entry instanceof Routine) {
      return false;
    }
    boolean takesValue =
        entry instanceof FoldKind fold
            ? fold.takesValue()
            : !((StageKind) entry).takesFunction() && !args.isEmpty();
    if (takesValue && Trees.usesOfX(args.get(0)) > 0) {
      return false;
    }
    return !(entry instanceof StageKind kind)
        || kind.isElementWise()
        || loop.stages().stream().filter(s -> !s.kind().isElementWise()).count()
            < MOST_STAGES_IN_A_LOOP;
  }
}
