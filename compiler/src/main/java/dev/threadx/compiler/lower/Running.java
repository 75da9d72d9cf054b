package dev.threadx.compiler.lower;

import dev.threadx.compiler.library.contract.Composite;
import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.library.stage.Cell;
import dev.threadx.compiler.library.stage.Sliding;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Literal;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.link.member.Policy;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.value.error.Missing;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.tree.Node;
import java.util.ArrayList;
import java.util.List;

/** Lowers the stages that carry a state from one element to the next, as maps and filters on it. */
final class Running {
  private static final Operation NEW_CELL = LibraryOp.intrinsic(Cell.class, "of");
  private static final Operation GET = LibraryOp.intrinsic(Cell.class, "get");
  private static final Operation SET = LibraryOp.intrinsic(Cell.class, "set");
  private static final Operation WIDTH = LibraryOp.intrinsic(Sliding.class, "width");
  private static final Operation NEW_SLIDING = LibraryOp.intrinsic(Sliding.class, "of");
  private static final Operation PUSH = LibraryOp.intrinsic(Sliding.class, "push");
  private static final Operation BACK = LibraryOp.intrinsic(Sliding.class, "back");
  private static final Operation COPY = LibraryOp.intrinsic(Sliding.class, "copy");

  /** A window of a constant width up to this is a literal, which the optimiser may take apart. */
  private static final int WIDEST_LITERAL = 8;

  private interface Body {
    Term of(Scope scope, BlockBuilder block, Term state, Term element);
  }

  private Running() {}

  static List<Stage> scan(List<Node> args, Scope scope, Site site, BlockBuilder before) {
    Term start = before.bind(Lowering.value(args.get(0), scope));
    return List.of(
        withState(new Apply(NEW_CELL, List.of(start), site), scope, site),
        stage(
            StageKind.MAP,
            Composite.SCAN.text(),
            scope,
            site,
            (inner, block, cell, element) -> {
              Term total = block.bind(new Apply(GET, List.of(cell), site));
              Term next =
                  block.bind(
                      Awaiting.value(args.get(1), inner.with("x", total).with("y", element)));
              block.bind(new Apply(SET, List.of(cell, next), site));
              return next;
            }));
  }

  static List<Stage> window(Node size, Scope scope, Site site, BlockBuilder before) {
    Term written = Lowering.value(size, scope);
    Term width = before.bind(new Apply(WIDTH, List.of(written), site));
    return List.of(
        withState(new Apply(NEW_SLIDING, List.of(width, scope.budgetOrNull()), site), scope, site),
        stage(
            StageKind.FILTER,
            Composite.WINDOW.text(),
            scope,
            site,
            (inner, block, sliding, element) -> new Apply(PUSH, List.of(sliding, element), site)),
        stage(
            StageKind.MAP,
            "",
            scope,
            site,
            (inner, block, sliding, element) -> {
              if (!(written instanceof Constant constant
                  && constant.value() instanceof Integer count
                  && count > 0
                  && count <= WIDEST_LITERAL)) {
                return new Apply(COPY, List.of(sliding), site);
              }
              List<Term> parts = new ArrayList<>();
              for (int back = count - 1; back > 0; back--) {
                parts.add(new Apply(BACK, List.of(sliding, new Constant(back)), site.copy()));
              }
              parts.add(element);
              return Literals.whole(Literal.list(count), parts, 0, inner, site);
            }));
  }

  private static Stage withState(Term state, Scope scope, Site site) {
    return new Stage(StageKind.WITH_STATE, scope.lambda(1, (inner, unused) -> state), site, "");
  }

  private static Stage stage(StageKind kind, String name, Scope scope, Site site, Body body) {
    return new Stage(
        kind,
        scope.lambda(
            1,
            (inner, pair) -> {
              BlockBuilder block = inner.block();
              Term state = block.bind(half(pair.get(0), 0, site));
              return block.build(
                  body.of(inner, block, state, block.bind(half(pair.get(0), 1, site))));
            }),
        site,
        name);
  }

  private static Term half(Term pair, int index, Site site) {
    return new Apply(
        new ReadOp(Missing.ERROR, null, false, Policy.TRUSTED, null),
        List.of(pair, new Constant(index)),
        site.copy());
  }
}
