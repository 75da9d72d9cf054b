package dev.threadx.compiler.lower;

import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.library.fold.Groups;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.tree.Node;
import java.util.List;

/** {@code groupBy}. A group has totals if its step is made of folds, and otherwise its rows. */
final class GroupFold extends Folding {
  private static final Operation START = LibraryOp.intrinsic(Groups.class, "start");
  private static final Operation FIND = LibraryOp.intrinsic(Groups.class, "total");
  private static final Operation OPEN = LibraryOp.intrinsic(Groups.class, "open");
  private static final Operation TO_MAP = LibraryOp.intrinsic(Groups.class, "mapped");
  private static final Operation FINISH = LibraryOp.intrinsic(Sink.class, "finish");

  private final Aggregates totals;
  private final boolean keepsRows;

  GroupFold(Node.Step step, Site site, Scope scope, boolean inPieces) {
    super(FoldKind.GROUP_BY, step.name(), step.args(), site);
    Aggregates found = args.size() == 2 ? Aggregates.of(args.get(1), scope, inPieces) : null;
    keepsRows = found == null;
    totals = found != null ? found : Aggregates.rows(site);
  }

  @Override
  Term start(Scope scope) {
    return scope.paid(START, List.of(), wholeSite);
  }

  @Override
  Term step(Term groups, Term element, Scope scope) {
    BlockBuilder block = scope.block();
    Term key = block.bind(KeyFields.of(groups, args.get(0), scope.with("x", element)));
    Term id = block.bind(apply(SinkFold.INTERN, apply(SinkFold.KEYS, groups), key));
    Term found = block.bind(apply(FIND, groups, id));
    BlockBuilder open = scope.block();
    open.leave(BlockBuilder.not(BlockBuilder.is(found, null, site), site), found);
    Term fresh = apply(OPEN, groups, id, open.bind(totals.start(scope)));
    return block.build(totals.feed(block.bind(open.build(fresh)), element, scope));
  }

  @Override
  Term conclude(Term groups, Scope scope) {
    if (args.size() == 1) {
      return scope.paid(FINISH, List.of(groups), wholeSite);
    }
    Term.Lambda finish =
        scope.lambda(
            1,
            (inner, total) -> {
              if (!keepsRows) {
                return inner.overriding(
                    totals.resuming(total.get(0)), () -> Awaiting.value(args.get(1), inner));
              }
              BlockBuilder block = inner.block();
              return block.build(
                  Awaiting.value(
                      args.get(1),
                      inner.with("x", block.bind(apply(Aggregates.VALUE, total.get(0))))));
            });
    return scope.paid(TO_MAP, List.of(groups, finish), wholeSite);
  }

  @Override
  boolean canMerge() {
    return totals.canMerge();
  }
}
