package dev.threadx.compiler.lower;

import dev.threadx.compiler.library.Library;
import dev.threadx.compiler.library.contract.Entry;
import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.library.fold.Total;
import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Fold;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.tree.Node;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A fold, spelt as a start, a step and a finish. Each is lowered in the scope that it is given, so
 * one spelling serves for a loop of its own, for a group, and for a piece of the input.
 */
public abstract class Folding {
  static final Operation TOTAL = LibraryOp.intrinsic(Total.class, "of");
  private static final Operation ADVANCE = LibraryOp.intrinsic(Total.class, "advance");
  private static final Operation PRESENT = LibraryOp.intrinsic(Intrinsics.class, "present");

  final FoldKind kind;
  final List<Node> args;
  final Site site;
  public final Site wholeSite;
  private String name;

  /** The map or filter that comes first, where one name stands for that and the fold. */
  List<Node.Step> stages = List.of();

  Folding(FoldKind kind, String name, List<Node> args, Site site) {
    this.kind = kind;
    this.name = name;
    this.args = args;
    this.site = site;
    this.wholeSite = site.withoutOperands();
  }

  /** Null if the step is no fold. {@code inPieces} asks for totals that can be merged. */
  public static @Nullable Folding of(Node.Step step, Scope scope, boolean inPieces) {
    Entry entry = Library.step(step.name());
    if (entry == null || !entry.accepts(step.args().size())) {
      return null;
    }
    Site site = scope.site(step, step.args());
    if (entry instanceof Entry.Shorthand both) {
      Site whole = site.withoutOperands();
      Folding fold =
          both.fold() == FoldKind.SUM && inPieces
              ? new PieceSum(whole)
              : new CoreFold(both.fold(), List.of(), whole);
      fold.name = both.text();
      fold.stages = List.of(new Node.Step(both.stage().text(), step.args()));
      return fold;
    }
    if (entry == FoldKind.GROUP_BY) {
      return new GroupFold(step, site, scope, inPieces);
    }
    if (entry == FoldKind.SUM && inPieces) {
      return new PieceSum(site);
    }
    if (entry instanceof FoldKind kind) {
      return new CoreFold(kind, step.args(), site);
    }
    return entry instanceof Routine routine && routine.isFold()
        ? new SinkFold(routine, step.args(), site)
        : null;
  }

  abstract Term start(Scope scope);

  /** The next total. Where the fold is {@link #inPlace}, its value is not used. */
  abstract Term step(Term total, Term element, Scope scope);

  /** Gives an element to a {@link Total}. Both terms are atoms. */
  Term feed(Term total, Term element, Scope scope) {
    BlockBuilder block = scope.block();
    Term next = step(block.bind(apply(Aggregates.VALUE, total)), element, scope);
    return block.build(inPlace() ? next : apply(ADVANCE, total, next));
  }

  /** Whether the total is an object that the step changes. */
  boolean inPlace() {
    return true;
  }

  /** Whether only the elements that pass {@link #test} reach the step. */
  boolean hasTest() {
    return false;
  }

  /** The element is {@code x}. */
  Term test(Scope scope) {
    return Terms.TRUE;
  }

  /** What is done as the loop ends. */
  Term finish(Term total, Term count) {
    return total;
  }

  /** What is done after the loop. It may give {@link Marker#ABSENT} if {@link #mayBeAbsent}. */
  Term conclude(Term finished, Scope scope) {
    return finished;
  }

  boolean mayBeAbsent() {
    return false;
  }

  /** What refuses an absent result. */
  Operation present() {
    return PRESENT;
  }

  /** The arguments that are evaluated once, before the first element. */
  List<Node> values() {
    return List.of();
  }

  boolean canMerge() {
    return true;
  }

  /** With {@code optional}, a fold that has no result for an empty sequence gives null. */
  final Term result(Term finished, Scope scope, BlockBuilder before, boolean optional) {
    Term result = conclude(finished, scope);
    if (!mayBeAbsent() || !optional) {
      return mayBeAbsent() ? apply(present(), result) : result;
    }
    Term value = before.bind(result);
    return either(BlockBuilder.is(value, Marker.ABSENT, site), Terms.NULL, value);
  }

  /** The loop with this fold at its end. With {@code partly}, it gives a {@link Total}. */
  public final Loop end(Loop open, Scope scope, BlockBuilder before, boolean partly) {
    Term start = before.bind(start(scope));
    Loop loop = open;
    for (Node.Step step : stages) {
      StageKind stage = (StageKind) Objects.requireNonNull(Library.step(step.name()));
      loop =
          Pipelines.append(
              loop,
              new Stage(
                  stage, Pipelines.argument(stage, step.args(), scope, site, before), site, ""));
    }
    if (hasTest()) {
      loop =
          Pipelines.append(
              loop,
              new Stage(
                  StageKind.FILTER, scope.lambda(1, (inner, unused) -> test(inner)), site, ""));
    }
    if (kind.takesOne()) {
      loop = Pipelines.append(loop, new Stage(StageKind.TAKE, new Constant(1L), site, ""));
    }
    if (inPlace()) {
      // A stage is specialised for the classes that it meets, which a fold's step is not.
      Lambda feed = scope.lambda(1, (inner, element) -> step(start, element.get(0), inner));
      loop = Pipelines.append(loop, new Stage(StageKind.TAP, feed, site, ""));
    }
    Lambda step =
        scope.lambda(
            2, (inner, both) -> inPlace() ? both.get(0) : step(both.get(0), both.get(1), inner));
    Lambda finish =
        scope.lambda(
            2,
            (inner, both) ->
                partly
                    ? total(both.get(0), both.get(1), Terms.NULL)
                    : finish(both.get(0), both.get(1)));
    return loop.with(loop.stages(), new Fold(kind, name, start, step, finish));
  }

  final Term total(Term value, Term count, Term next) {
    return apply(TOTAL, new Constant(kind), value, count, next);
  }

  final Term apply(Operation operation, Term... operands) {
    return new Apply(operation, List.of(operands), wholeSite);
  }

  static Term either(Term condition, Term value, Term otherwise) {
    return new Term.Block(List.of(new Term.Leave(condition, value)), otherwise);
  }
}
