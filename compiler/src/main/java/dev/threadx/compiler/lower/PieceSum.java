package dev.threadx.compiler.lower;

import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.Routine;
import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.library.fold.PartialSum;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.value.error.Site;
import java.util.List;

/** What {@code sum} is in a piece of the input. */
final class PieceSum extends Folding {
  private static final Operation START =
      LibraryOp.of(new Routine(PartialSum.class, "start", false), 0, Policy.TRUSTED);
  private static final Operation FEED = LibraryOp.intrinsic(PartialSum.class, "add");
  private static final Operation FINISH = LibraryOp.intrinsic(Sink.class, "finish");

  PieceSum(Site site) {
    super(FoldKind.PIECE_SUM, FoldKind.SUM.text(), List.of(), site);
  }

  @Override
  Term start(Scope scope) {
    return scope.paid(START, List.of(), site);
  }

  @Override
  Term step(Term total, Term element, Scope scope) {
    return new Term.Apply(FEED, List.of(total, element), site);
  }

  @Override
  Term conclude(Term finished, Scope scope) {
    return scope.paid(FINISH, List.of(finished), wholeSite);
  }
}
