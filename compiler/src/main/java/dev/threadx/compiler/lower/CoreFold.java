package dev.threadx.compiler.lower;

import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.library.fold.Total;
import dev.threadx.compiler.library.scalar.Core;
import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.link.ArithmeticOp;
import dev.threadx.compiler.link.ComparisonOp;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.operator.Arithmetic;
import dev.threadx.compiler.value.operator.Comparison;
import dev.threadx.tree.Node;
import java.util.List;

/** The folds whose totals the emitter keeps in locals. */
final class CoreFold extends Folding {
  private static final Operation SUM = new ArithmeticOp(Arithmetic.SUM);
  private static final Operation MIN =
      LibraryOp.of(new Routine(Core.class, "min", false), 2, Policy.TRUSTED);
  private static final Operation MAX =
      LibraryOp.of(new Routine(Core.class, "max", false), 2, Policy.TRUSTED);
  private static final Operation ORDERED = intrinsic("ordered");
  private static final Operation START = intrinsic("startCollecting");
  private static final Operation ACCUMULATE = intrinsic("accumulate");
  private static final Operation FINISH = intrinsic("finishCollecting");
  private static final Operation ADD = LibraryOp.intrinsic(Total.class, "add");
  private static final Operation KEEP_BEST = LibraryOp.intrinsic(Total.class, "keepBest");
  private static final Operation TALLY = LibraryOp.intrinsic(Total.class, "tally");
  private static final Term ZERO = new Constant(0L);
  private static final Term ABSENT = new Constant(Marker.ABSENT);

  CoreFold(FoldKind kind, List<Node> args, Site site) {
    super(kind, kind.text(), args, site);
  }

  @Override
  Term start(Scope scope) {
    return switch (kind) {
      case SUM -> ZERO;
      case MEAN -> new Constant(0.0);
      case MIN, MAX, FIRST -> ABSENT;
      case REDUCE -> Lowering.value(args.get(0), scope);
      case TO_LIST -> Literals.newList(site);
      case COLLECT -> new Apply(START, List.of(Lowering.value(args.get(0), scope)), site);
      default -> Terms.NULL;
    };
  }

  @Override
  Term step(Term total, Term element, Scope scope) {
    return switch (kind) {
      case SUM, MEAN -> scope.paid(SUM, List.of(total, element), wholeSite);
      case MIN, MAX ->
          either(
              BlockBuilder.is(total, Marker.ABSENT, site),
              apply(ORDERED, element),
              scope.paid(kind == FoldKind.MIN ? MIN : MAX, List.of(total, element), wholeSite));
      case FIRST -> element;
      case REDUCE -> Awaiting.value(args.get(1), scope.with("x", total).with("y", element));
      case TO_LIST -> Literals.append(total, element, scope, wholeSite);
      case COLLECT -> apply(ACCUMULATE, total, element);
      case FOR_EACH -> Awaiting.value(args.get(0), scope.with("x", element));
      default -> total;
    };
  }

  @Override
  Term feed(Term total, Term element, Scope scope) {
    return switch (kind) {
      case SUM, MEAN -> apply(ADD, total, element, scope.budgetOrNull());
      case MIN, MAX -> apply(KEEP_BEST, total, element, scope.budgetOrNull());
      case COUNT -> apply(TALLY, total);
      case TO_LIST -> step(apply(Aggregates.VALUE, total), element, scope);
      default -> super.feed(total, element, scope);
    };
  }

  @Override
  boolean inPlace() {
    return kind == FoldKind.FOR_EACH;
  }

  @Override
  boolean hasTest() {
    return kind.takesOne() && kind != FoldKind.FIRST;
  }

  /** Looks for an element that settles the matter. */
  @Override
  Term test(Scope scope) {
    Term holds = Awaiting.condition(args.get(0), scope);
    return kind == FoldKind.ALL ? BlockBuilder.not(holds, site) : holds;
  }

  @Override
  Term finish(Term total, Term count) {
    Term none = apply(new ComparisonOp(Comparison.EQ), count, ZERO);
    return switch (kind) {
      case COUNT -> count;
      case MEAN -> either(none, ABSENT, apply(new ArithmeticOp(Arithmetic.DIV), total, count));
      case ANY -> BlockBuilder.not(none, site);
      case ALL, NONE -> none;
      default -> total;
    };
  }

  @Override
  Term conclude(Term finished, Scope scope) {
    return kind == FoldKind.COLLECT ? apply(FINISH, finished) : finished;
  }

  @Override
  boolean mayBeAbsent() {
    return kind == FoldKind.MEAN
        || kind == FoldKind.MIN
        || kind == FoldKind.MAX
        || kind == FoldKind.FIRST;
  }

  @Override
  List<Node> values() {
    return kind.takesValue() ? args.subList(0, 1) : List.of();
  }

  @Override
  boolean canMerge() {
    return !kind.takesValue() && kind != FoldKind.FOR_EACH;
  }

  private static Operation intrinsic(String name) {
    return LibraryOp.intrinsic(Intrinsics.class, name);
  }
}
