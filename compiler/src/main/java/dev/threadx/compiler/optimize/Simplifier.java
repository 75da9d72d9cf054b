package dev.threadx.compiler.optimize;

import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Leave;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One pass that drops what binds an atom or can never leave, and ends at what always leaves. */
final class Simplifier {
  /**
   * Past this many statements a block takes in no others, which bounds the values that are live.
   */
  static final int LONGEST_FLAT = 100;

  private final Map<Variable, Term> aliases = new HashMap<>();
  private final Function<Apply, Term> simplify;
  private final boolean flattens;

  /** {@code simplify} gets each operation once its operands are done. */
  Simplifier(Function<Apply, Term> simplify, boolean flattens) {
    this.simplify = simplify;
    this.flattens = flattens;
  }

  Term rewrite(Term term) {
    if (term instanceof Variable variable) {
      return aliases.getOrDefault(variable, variable);
    }
    if (term instanceof Block block) {
      return rewrite(block);
    }
    Term rewritten = Terms.map(term, this::rewrite);
    return rewritten instanceof Apply apply ? simplify.apply(apply) : rewritten;
  }

  private Term rewrite(Block block) {
    List<Statement> kept = new ArrayList<>();
    boolean changed = false;
    for (Statement statement : block.statements()) {
      if (statement instanceof Bind bind) {
        Term value = rewrite(bind.value());
        if (value instanceof Block inner
            && fits(block, kept, inner)
            && inner.statements().stream().allMatch(Bind.class::isInstance)) {
          kept.addAll(inner.statements());
          value = inner.result();
        }
        changed |= Terms.isAtom(value) || !Terms.same(value, bind.value());
        if (Terms.isAtom(value)) {
          aliases.put(bind.variable(), value);
        } else {
          kept.add(new Bind(bind.variable(), value));
        }
      } else if (statement instanceof Leave leave) {
        Term condition = rewrite(leave.condition());
        if (condition.equals(Terms.TRUE)) {
          return build(kept, rewrite(leave.value()));
        }
        Term value = rewrite(leave.value());
        changed |=
            condition instanceof Constant
                || !Terms.same(condition, leave.condition())
                || !Terms.same(value, leave.value());
        if (!(condition instanceof Constant)) {
          kept.add(new Leave(condition, value));
        }
      }
    }
    Term result = rewrite(block.result());
    if (result instanceof Block inner && fits(block, kept, inner)) {
      kept.addAll(inner.statements());
      result = inner.result();
    }
    return changed || !Terms.same(result, block.result()) ? build(kept, result) : block;
  }

  private boolean fits(Block outer, List<Statement> kept, Block inner) {
    return flattens
        && Math.max(outer.statements().size(), kept.size()) + inner.statements().size()
            <= LONGEST_FLAT;
  }

  static Term build(List<Statement> statements, Term result) {
    return statements.isEmpty() ? result : new Block(statements, result);
  }
}
