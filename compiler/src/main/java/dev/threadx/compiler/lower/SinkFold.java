package dev.threadx.compiler.lower;

import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.OnElements.Gives;
import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.tree.Node;
import java.util.List;
import java.util.Objects;

/**
 * A fold that is a routine. Its key is evaluated in the loop, and its {@link Sink} called directly.
 */
final class SinkFold extends Folding {
  private static final Operation FINISH = LibraryOp.intrinsic(Sink.class, "finish");

  private final Routine routine;
  private final Gives gives;

  SinkFold(Routine routine, List<Node> args, Site site) {
    super(FoldKind.FOR_EACH, routine.text(), args, site);
    this.routine = routine;
    this.gives = Objects.requireNonNull(routine.onElements()).gives();
  }

  @Override
  Term start(Scope scope) {
    return Calls.routine(routine, List.of(), args, scope, site);
  }

  @Override
  Term step(Term total, Term element, Scope scope) {
    Term key = routine.isKeyed() ? Awaiting.value(args.get(0), scope.with("x", element)) : element;
    Operation add = LibraryOp.intrinsic(routine.only().getReturnType(), "add");
    // Where the element is not wanted, JSON is parsed no further than the key needs.
    Term kept = gives == Gives.OF_KEYS ? Terms.NULL : element;
    return new Term.Apply(add, List.of(total, kept, key), site);
  }

  @Override
  Term conclude(Term finished, Scope scope) {
    return scope.paid(FINISH, List.of(finished), wholeSite);
  }

  @Override
  boolean mayBeAbsent() {
    return gives == Gives.ELEMENT;
  }

  @Override
  List<Node> values() {
    return args.subList(routine.isKeyed() ? 1 : 0, args.size());
  }

  /** The error of {@code single} comes at the second element of all, which no piece can tell. */
  @Override
  boolean canMerge() {
    return !routine.text().equals("single");
  }
}
