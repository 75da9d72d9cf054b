package dev.threadx.compiler.lower;

import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.library.fold.JoinTable;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Literal;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.key.KeyTable;
import dev.threadx.tree.Node;
import java.util.List;
import java.util.Objects;

/**
 * Lowers {@code join}: a loop that indexes the other side, and a flatMap over each element's
 * matches.
 */
final class Joins {
  private static final Operation START = LibraryOp.intrinsic(JoinTable.class, "start");
  private static final Operation KEYS = LibraryOp.intrinsic(JoinTable.class, "keys");
  private static final Operation ADD = LibraryOp.intrinsic(JoinTable.class, "add");
  private static final Operation ROWS = LibraryOp.intrinsic(JoinTable.class, "rows");
  private static final Operation FIND = LibraryOp.intrinsic(KeyTable.class, "find");

  private Joins() {}

  /** The other side is indexed {@code before} the loop. */
  static Stage stage(List<Node> args, Scope scope, Site site, BlockBuilder before) {
    Term index = before.bind(index(args.get(0), args.get(2), scope, site, before));
    Term matches =
        scope.lambda(
            1,
            (inner, left) -> {
              BlockBuilder block = inner.block();
              Term key = block.bind(Awaiting.value(args.get(1), inner));
              Term id = new Apply(FIND, List.of(new Apply(KEYS, List.of(index), site), key), site);
              Term found = block.bind(new Apply(ROWS, List.of(index, id), site));
              Term pair =
                  inner.lambda(
                      1,
                      (unused, right) ->
                          new Apply(Literal.PAIR, List.of(left.get(0), right.get(0)), site));
              return block.build(
                  new Loop(
                      found,
                      List.of(new Stage(StageKind.MAP, pair, site, "")),
                      null,
                      site,
                      false,
                      scope.budget()));
            });
    return new Stage(StageKind.FLAT_MAP, matches, site, "join");
  }

  private static Term index(Node other, Node key, Scope scope, Site site, BlockBuilder before) {
    Term rows = before.splice(Lowering.value(other, scope));
    Loop loop =
        rows instanceof Loop open
                && open.fold() == null
                && Objects.equals(open.budget(), scope.budget())
            ? open
            : new Loop(before.bind(rows), List.of(), null, site.copy(), true, scope.budget());
    return new Indexing(key, site).end(loop, scope, before, false);
  }

  private static final class Indexing extends Folding {
    Indexing(Node key, Site site) {
      super(FoldKind.FOR_EACH, "index", List.of(key), site);
    }

    @Override
    Term start(Scope scope) {
      return apply(START, scope.budgetOrNull());
    }

    @Override
    Term step(Term index, Term row, Scope scope) {
      BlockBuilder block = scope.block();
      Term key = block.bind(Awaiting.value(args.get(0), scope.with("x", row)));
      return block.build(apply(ADD, index, row, apply(SinkFold.INTERN, apply(KEYS, index), key)));
    }
  }
}
