package dev.threadx.compiler.lower;

import dev.threadx.compiler.library.contract.Composite;
import dev.threadx.compiler.library.contract.FoldKind;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.library.fold.JoinTable;
import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.link.ComparisonOp;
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
import dev.threadx.compiler.value.operator.Comparison;
import dev.threadx.tree.Node;
import java.util.List;
import java.util.Objects;

/** Lowers the stages that look each element up in another sequence, which a loop indexes first. */
final class Joins {
  private static final Operation START = LibraryOp.intrinsic(JoinTable.class, "start");
  private static final Operation KEYS = LibraryOp.intrinsic(JoinTable.class, "keys");
  private static final Operation ADD = LibraryOp.intrinsic(JoinTable.class, "add");
  private static final Operation ROWS = LibraryOp.intrinsic(JoinTable.class, "rows");
  private static final Operation FIND = LibraryOp.intrinsic(KeyTable.class, "find");

  private static final Operation ROWS_OR_NULL = LibraryOp.intrinsic(JoinTable.class, "rowsOrNull");
  private static final Operation NEW_KEYS = LibraryOp.intrinsic(Intrinsics.class, "newKeys");

  private Joins() {}

  /** {@code except} or {@code intersect}. */
  static Stage filter(Composite kind, Node other, Scope scope, Site site, BlockBuilder before) {
    Term keys = before.bind(index(other, new Gathering(site), scope, site, before));
    Operation test = new ComparisonOp(kind == Composite.EXCEPT ? Comparison.EQ : Comparison.GT);
    return new Stage(
        StageKind.FILTER,
        scope.lambda(
            1,
            (inner, x) ->
                new Apply(
                    test,
                    List.of(new Apply(FIND, List.of(keys, x.get(0)), site), new Term.Constant(0)),
                    site)),
        site,
        kind.text());
  }

  /** A flatMap over each element's matches. */
  static Stage join(Composite kind, List<Node> args, Scope scope, Site site, BlockBuilder before) {
    Term index =
        before.bind(index(args.get(0), new Indexing(args.get(2), site), scope, site, before));
    Term matches =
        scope.lambda(
            1,
            (inner, left) -> {
              BlockBuilder block = inner.block();
              Term key = block.bind(KeyFields.orName(args.get(1), inner));
              Term id = new Apply(FIND, List.of(new Apply(KEYS, List.of(index), site), key), site);
              Term found =
                  block.bind(
                      new Apply(
                          kind == Composite.JOIN ? ROWS : ROWS_OR_NULL, List.of(index, id), site));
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
    return new Stage(StageKind.FLAT_MAP, matches, site, kind.text());
  }

  private static Term index(Node other, Folding fold, Scope scope, Site site, BlockBuilder before) {
    Term rows = before.splice(Lowering.value(other, scope));
    Loop loop =
        rows instanceof Loop open
                && open.fold() == null
                && Objects.equals(open.budget(), scope.budget())
            ? open
            : new Loop(before.bind(rows), List.of(), null, site.copy(), true, scope.budget());
    return fold.end(loop, scope, before, false);
  }

  private static final class Gathering extends Folding {
    Gathering(Site site) {
      super(FoldKind.FOR_EACH, "index", List.of(), site);
    }

    @Override
    Term start(Scope scope) {
      return apply(NEW_KEYS, scope.budgetOrNull());
    }

    @Override
    Term step(Term keys, Term element, Scope scope) {
      return apply(SinkFold.INTERN, keys, element);
    }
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
      Term key = block.bind(KeyFields.orName(args.get(0), scope.with("x", row)));
      return block.build(apply(ADD, index, row, apply(SinkFold.INTERN, apply(KEYS, index), key)));
    }
  }
}
