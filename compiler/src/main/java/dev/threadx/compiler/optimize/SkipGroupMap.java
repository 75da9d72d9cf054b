package dev.threadx.compiler.optimize;

import dev.threadx.compiler.library.fold.Counts;
import dev.threadx.compiler.library.fold.Groups;
import dev.threadx.compiler.library.fold.Sinks;
import dev.threadx.compiler.library.record.Records;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Gives the entries of a grouping straight from its table, where nothing else uses its map. */
final class SkipGroupMap implements Rule {
  private static final Operation MAPPED_ENTRIES =
      LibraryOp.intrinsic(Groups.class, "mappedEntries");
  private static final Operation COUNTED_ENTRIES = LibraryOp.intrinsic(Counts.class, "entries");

  @Override
  public Term apply(Term function) {
    if (!Terms.any(function, SkipGroupMap::isEntries)) {
      return function;
    }
    Bindings bindings = new Bindings(function);
    return Terms.rewrite(
        function, term -> term instanceof Block block ? skip(block, bindings) : term);
  }

  private static Term skip(Block block, Bindings bindings) {
    List<Statement> statements = new ArrayList<>(block.statements());
    Term result = block.result();
    for (int i = statements.size() - 1; i >= 0; i--) {
      Term next =
          i + 1 == statements.size()
              ? result
              : statements.get(i + 1) instanceof Bind bind ? bind.value() : Terms.NULL;
      if (statements.get(i) instanceof Bind map
          && map.value() instanceof Apply made
          && isEntries(next)
          && ((Apply) next).args().get(0).equals(map.variable())
          && !bindings.onlyUse(map.variable()).equals(Terms.NULL)
          && Objects.equals(made.budget(), ((Apply) next).budget())) {
        Operation direct =
            Terms.calls(made, Groups.class, "mapped")
                ? MAPPED_ENTRIES
                : Terms.calls(bindings.sinkOf(made), Sinks.class, "countBy")
                    ? COUNTED_ENTRIES
                    : null;
        if (direct != null) {
          Term entries = new Apply(direct, made.args(), made.site(), made.budget());
          statements.remove(i);
          if (i == statements.size()) {
            result = entries;
          } else {
            statements.set(i, new Bind(((Bind) statements.get(i)).variable(), entries));
          }
        }
      }
    }
    return statements.size() == block.statements().size()
        ? block
        : Simplifier.build(statements, result);
  }

  private static boolean isEntries(Term term) {
    return Terms.calls(term, Records.class, "entries");
  }
}
