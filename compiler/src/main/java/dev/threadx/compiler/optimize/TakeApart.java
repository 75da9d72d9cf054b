package dev.threadx.compiler.optimize;

import dev.threadx.compiler.library.scalar.Intrinsics;
import dev.threadx.compiler.link.Literal;
import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the parts of a list, a map or a pair that is written in place from where they were
 * computed. {@link BuildLate} can then put off building it.
 *
 * <p>A list or a map may change once anything else has it. So its reads are replaced only before
 * that, and in a function, which may run later, only if nothing else ever has it.
 */
final class TakeApart implements Rule {
  @Override
  public Term apply(Term term) {
    return Terms.any(term, TakeApart::isLiteral) ? rewrite(term) : term;
  }

  private static Term rewrite(Term term) {
    Term apart =
        term instanceof Block block
                && block.statements().size() <= BuildLate.LONGEST_BLOCK
                && block.statements().stream()
                    .anyMatch(s -> s instanceof Bind bind && isLiteral(bind.value()))
            ? takeApart(block)
            : term;
    return Terms.map(apart, TakeApart::rewrite);
  }

  private static Term takeApart(Block original) {
    List<Statement> statements = new ArrayList<>();
    original.statements().forEach(statement -> nameParts(statement, statements));
    Block block = new Block(statements, original.result());
    Set<Term> escaping = new HashSet<>();
    Term read = new Pass(escaping).over(block);
    return escaping.isEmpty() ? read : new Pass(escaping).over(block);
  }

  /** Adds the statement, after binding the parts of its literal. */
  private static void nameParts(Statement statement, List<Statement> statements) {
    if (statement instanceof Bind bind
        && isLiteral(bind.value())
        && bind.value() instanceof Apply literal) {
      List<Term> atoms = new ArrayList<>();
      for (Term part : literal.args()) {
        Variable variable = new Variable();
        if (!Terms.isAtom(part)) {
          nameParts(new Bind(variable, part), statements);
        }
        atoms.add(Terms.isAtom(part) ? part : variable);
      }
      statements.add(new Bind(bind.variable(), literal.with(atoms)));
    } else {
      statements.add(statement);
    }
  }

  static boolean isLiteral(Term term) {
    return term instanceof Apply apply && apply.operation() instanceof Literal;
  }

  /** One pass over a block. It adds to the literals that are known to escape. */
  private static final class Pass {
    private final Set<Term> escaping;
    private final Set<Term> kept;
    private final Map<Term, Apply> literals = new HashMap<>();
    private final Map<Term, Term> aliases = new HashMap<>();

    /** Those that have escaped so far. */
    private final Set<Term> escaped = new HashSet<>();

    Pass(Set<Term> escaping) {
      this.escaping = escaping;
      this.kept = Set.copyOf(escaping);
    }

    Term over(Block block) {
      List<Statement> statements = new ArrayList<>();
      for (Statement statement : block.statements()) {
        if (statement instanceof Bind bind) {
          Term value = read(bind.value(), false);
          if (isLiteral(bind.value())) {
            literals.put(bind.variable(), (Apply) value);
          } else if (Terms.isAtom(value)) {
            aliases.put(bind.variable(), value);
            continue;
          }
          statements.add(
              new Bind(bind.variable(), isLiteral(bind.value()) ? value : settle(bind.value())));
        } else {
          statements.add(Terms.map(statement, this::settle));
        }
      }
      return Simplifier.build(statements, settle(block.result()));
    }

    /** Reads what it can, but nothing of a literal that escapes in this very term. */
    private Term settle(Term term) {
      for (int before = -1; before != escaped.size(); ) {
        before = escaped.size();
        Terms.freeVariables(read(term, false)).forEach(this::escape);
      }
      return read(term, false);
    }

    private void escape(Term variable) {
      Apply literal = variable instanceof Variable ? literals.get(variable) : null;
      if (literal != null && escaped.add(variable)) {
        escaping.add(variable);
        literal.args().forEach(this::escape);
      }
    }

    private Term read(Term term, boolean later) {
      if (term instanceof Variable) {
        return aliases.getOrDefault(term, term);
      }
      Term rewritten =
          term instanceof Block block
              ? inner(block, later)
              : Terms.map(term, part -> read(part, later || term instanceof Lambda));
      if (!(rewritten instanceof Apply apply && apply.args().size() == 2)) {
        return rewritten;
      }
      Apply weighed =
          Terms.calls(apply, Intrinsics.class, "weigh") ? literalOf(apply.args().get(1)) : null;
      if (weighed != null) {
        return apply.with(
            List.of(apply.args().get(0), new Constant(((Literal) weighed.operation()).sample())));
      }
      Term target = apply.args().get(0);
      Apply made = apply.operation() instanceof ReadOp ? literalOf(target) : null;
      if (made == null
          || !(made.operation() instanceof Literal literal
              && apply.args().get(1) instanceof Constant key)) {
        return rewritten;
      }
      int index = literal.indexOf(key.value());
      boolean mayHaveChanged =
          literal.isMutable() && (escaped.contains(target) || (later && kept.contains(target)));
      return index < 0 || mayHaveChanged ? rewritten : made.args().get(index);
    }

    /**
     * An inner block may name a literal again, or put it in one of its own, as a second join does.
     */
    private Term inner(Block block, boolean later) {
      List<Statement> statements = new ArrayList<>();
      for (Statement original : block.statements()) {
        Statement statement = Terms.map(original, part -> read(part, later));
        if (statement instanceof Bind bind) {
          aliases.remove(bind.variable());
          if (Terms.isAtom(bind.value())) {
            aliases.put(bind.variable(), bind.value());
            continue;
          }
          if (bind.value() instanceof Apply pair
              && pair.operation().equals(Literal.PAIR)
              && pair.args().stream().allMatch(Terms::isAtom)) {
            literals.put(bind.variable(), pair);
          }
        }
        statements.add(statement);
      }
      return BuildLate.putOff(new Block(statements, read(block.result(), later)));
    }

    private @Nullable Apply literalOf(Term term) {
      return term instanceof Variable ? literals.get(term) : null;
    }
  }
}
