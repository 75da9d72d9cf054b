package dev.threadx.compiler.optimize;

import dev.threadx.compiler.link.Literal;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import java.util.ArrayList;
import java.util.List;

/** Builds a literal of atoms only where it is first needed, and not at all if it never is. */
final class BuildLate implements Rule {
  static final int LONGEST_BLOCK = 3 * Simplifier.LONGEST_FLAT;

  @Override
  public Term apply(Term function) {
    return Terms.rewrite(function, term -> term instanceof Block block ? putOff(block) : term);
  }

  static Term putOff(Block block) {
    List<Statement> statements = block.statements();
    Term result = block.result();
    for (int i = statements.size() > LONGEST_BLOCK ? -1 : statements.size() - 1; i >= 0; i--) {
      if (statements.get(i) instanceof Bind bind
          && TakeApart.isLiteral(bind.value())
          && ((Apply) bind.value()).args().stream().allMatch(Terms::isAtom)) {
        Block rest = putOff(bind, new Block(statements.subList(i + 1, statements.size()), result));
        statements = new ArrayList<>(statements.subList(0, i));
        statements.addAll(rest.statements());
        result = rest.result();
      }
    }
    return !statements.isEmpty()
            && statements.equals(block.statements())
            && Terms.same(result, block.result())
        ? block
        : Simplifier.build(statements, result);
  }

  /** What follows the binding, with the literal in it. */
  private static Block putOff(Bind bind, Block after) {
    Variable variable = bind.variable();
    boolean mutable = ((Literal) ((Apply) bind.value()).operation()).isMutable();
    Block rest =
        !mutable || Terms.uses(after).getOrDefault(variable, 0) == 1
            ? (Block) inPlace(after, bind, mutable)
            : after;
    if (!Terms.uses(rest).containsKey(variable)) {
      return rest;
    }
    List<Statement> statements = new ArrayList<>(rest.statements());
    int first = 0;
    while (first < statements.size()
        && !Terms.uses(new Block(statements.subList(first, first + 1), Terms.NULL))
            .containsKey(variable)) {
      first++;
    }
    statements.add(first, bind);
    return new Block(statements, rest.result());
  }

  /** A loop takes only atoms, and a function would build the literal again for each call. */
  private static Term inPlace(Term term, Bind bind, boolean mutable) {
    if (term.equals(bind.variable())) {
      return bind.value();
    }
    if (mutable && (term instanceof Loop || term instanceof Lambda)) {
      return term;
    }
    return Terms.map(
        term,
        part ->
            term instanceof Loop && !(part instanceof Lambda)
                ? part
                : inPlace(part, bind, mutable));
  }
}
