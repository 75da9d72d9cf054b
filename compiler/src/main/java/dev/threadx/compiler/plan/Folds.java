package dev.threadx.compiler.plan;

import static dev.threadx.compiler.plan.BlockBuilder.is;
import static dev.threadx.compiler.plan.BlockBuilder.not;

import dev.threadx.compiler.library.Core;
import dev.threadx.compiler.library.FoldKind;
import dev.threadx.compiler.library.Intrinsics;
import dev.threadx.compiler.library.Routine;
import dev.threadx.compiler.library.StageKind;
import dev.threadx.compiler.link.ArithmeticOp;
import dev.threadx.compiler.link.ComparisonOp;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Policy;
import dev.threadx.compiler.plan.Term.Apply;
import dev.threadx.compiler.plan.Term.Constant;
import dev.threadx.compiler.plan.Term.Fold;
import dev.threadx.compiler.plan.Term.Lambda;
import dev.threadx.compiler.plan.Term.Loop;
import dev.threadx.compiler.plan.Term.Stage;
import dev.threadx.compiler.value.Arithmetic;
import dev.threadx.compiler.value.Comparison;
import dev.threadx.compiler.value.Marker;
import dev.threadx.compiler.value.Site;
import dev.threadx.tree.Node;
import java.util.List;
import java.util.function.BinaryOperator;

/** Spells each of the library's folds as a start, a step and a finish. */
final class Folds {
  private static final Operation SUM = new ArithmeticOp(Arithmetic.SUM);
  private static final Operation MIN =
      LibraryOp.of(new Routine(Core.class, "min", false), 2, Policy.TRUSTED);
  private static final Operation MAX =
      LibraryOp.of(new Routine(Core.class, "max", false), 2, Policy.TRUSTED);
  private static final Operation PRESENT = intrinsic("present");
  private static final Operation ORDERED = intrinsic("ordered");
  private static final Operation START = intrinsic("startCollecting");
  private static final Operation ACCUMULATE = intrinsic("accumulate");
  private static final Operation FINISH = intrinsic("finishCollecting");
  private static final Term ZERO = new Constant(0L);
  private static final Term ABSENT = new Constant(Marker.ABSENT);

  private final FoldKind kind;
  private final List<Node> args;
  private final Scope scope;
  private final Site site;
  private final Site wholeSite;
  private final BlockBuilder before;

  /** What has to be evaluated before the loop goes into {@code before}. */
  Folds(FoldKind kind, List<Node> args, Scope scope, Site site, BlockBuilder before) {
    this.kind = kind;
    this.args = args;
    this.scope = scope;
    this.site = site;
    this.wholeSite = site.withoutOperands();
    this.before = before;
  }

  /** With {@code optional}, a fold that has no result for an empty sequence gives null. */
  Term end(Loop loop, boolean optional) {
    Lambda total = of((value, count) -> value);
    Lambda keep = of((value, element) -> value);
    Lambda add = of((value, element) -> paid(SUM, value, element));
    return switch (kind) {
      case SUM -> fold(loop, ZERO, add, total);
      case COUNT -> fold(loop, Terms.NULL, keep, of((value, count) -> count));
      case MEAN -> present(fold(loop, new Constant(0.0), add, mean()), optional);
      case MIN -> present(fold(loop, ABSENT, extreme(MIN), total), optional);
      case MAX -> present(fold(loop, ABSENT, extreme(MAX), total), optional);
      case FIRST ->
          present(fold(takeOne(loop), ABSENT, of((value, element) -> element), total), optional);
      case ANY, ALL, NONE -> quantifier(loop, keep);
      case REDUCE -> {
        Term start = Lowering.value(args.get(0), scope);
        Lambda step = scope.lambda(2, (inner, unused) -> Lowering.value(args.get(1), inner));
        yield fold(loop, start, step, total);
      }
      case TO_LIST ->
          fold(
              loop,
              Lowering.newList(site),
              of((a, b) -> Lowering.append(a, b, scope, wholeSite)),
              total);
      case COLLECT -> {
        Term start = new Apply(START, List.of(Lowering.value(args.get(0), scope)), site);
        yield apply(FINISH, fold(loop, start, of((a, b) -> apply(ACCUMULATE, a, b)), total));
      }
      case FOR_EACH -> {
        Lambda action = scope.lambda(1, (inner, unused) -> Lowering.value(args.get(0), inner));
        Loop tapped = Pipelines.append(loop, new Stage(StageKind.TAP, action, site));
        yield fold(tapped, Terms.NULL, keep, total);
      }
    };
  }

  /** Looks for one element that settles the matter. */
  private Term quantifier(Loop loop, Lambda keep) {
    Lambda settles =
        scope.lambda(
            1,
            (inner, unused) -> {
              Term holds = Lowering.condition(args.get(0), inner);
              return kind == FoldKind.ALL ? not(holds, site) : holds;
            });
    Loop search = takeOne(Pipelines.append(loop, new Stage(StageKind.FILTER, settles, site)));
    Operation test = new ComparisonOp(kind == FoldKind.ANY ? Comparison.NE : Comparison.EQ);
    return fold(search, Terms.NULL, keep, of((value, count) -> apply(test, count, ZERO)));
  }

  private Lambda mean() {
    return of(
        (total, count) ->
            either(
                apply(new ComparisonOp(Comparison.EQ), count, ZERO),
                ABSENT,
                apply(new ArithmeticOp(Arithmetic.DIV), total, count)));
  }

  private Lambda extreme(Operation pick) {
    return of(
        (best, element) ->
            either(
                is(best, Marker.ABSENT, site), apply(ORDERED, element), paid(pick, best, element)));
  }

  private Term present(Term fold, boolean optional) {
    if (!optional) {
      return apply(PRESENT, fold);
    }
    Term result = before.bind(fold);
    return either(is(result, Marker.ABSENT, site), Terms.NULL, result);
  }

  private Loop takeOne(Loop loop) {
    return Pipelines.append(loop, new Stage(StageKind.TAKE, new Constant(1L), site));
  }

  private Loop fold(Loop loop, Term start, Lambda step, Lambda finish) {
    return loop.with(loop.stages(), new Fold(kind, before.bind(start), step, finish));
  }

  private Lambda of(BinaryOperator<Term> body) {
    return scope.lambda(2, (inner, both) -> body.apply(both.get(0), both.get(1)));
  }

  private Term apply(Operation operation, Term... operands) {
    return new Apply(operation, List.of(operands), wholeSite);
  }

  private Term paid(Operation operation, Term... operands) {
    return scope.paid(operation, List.of(operands), wholeSite);
  }

  private static Term either(Term condition, Term value, Term otherwise) {
    return new Term.Block(List.of(new Term.Leave(condition, value)), otherwise);
  }

  private static Operation intrinsic(String name) {
    return LibraryOp.intrinsic(Intrinsics.class, name);
  }
}
