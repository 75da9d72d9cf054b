package dev.threadx.compiler.lower;

import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.library.fold.Index;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Pair;
import dev.threadx.tree.Node;
import java.util.List;

/** Lowers {@code join} to a flatMap over each element's matches, so that it fuses. */
final class Joins {
  private static final Operation INDEX = LibraryOp.intrinsic(Index.class, "of");
  private static final Operation FIND = LibraryOp.intrinsic(Index.class, "find");
  private static final Operation PAIR = LibraryOp.intrinsic(Pair.class, "of");

  private Joins() {}

  /** The other side is indexed {@code before} the loop. */
  static Stage stage(List<Node> args, Scope scope, Site site, BlockBuilder before) {
    Term other = Lowering.value(args.get(0), scope);
    Term otherKey = scope.lambda(1, (inner, unused) -> Awaiting.value(args.get(2), inner));
    Term index = before.bind(scope.paid(INDEX, List.of(other, otherKey), site));
    Term matches =
        scope.lambda(
            1,
            (inner, left) -> {
              BlockBuilder block = inner.block();
              Term found =
                  block.bind(
                      new Apply(FIND, List.of(index, Awaiting.value(args.get(1), inner)), site));
              Term pair =
                  inner.lambda(
                      1,
                      (unused, right) -> new Apply(PAIR, List.of(left.get(0), right.get(0)), site));
              return block.build(
                  new Loop(
                      found,
                      List.of(new Stage(StageKind.MAP, pair, site)),
                      null,
                      site,
                      false,
                      scope.budget()));
            });
    return new Stage(StageKind.FLAT_MAP, matches, site);
  }
}
