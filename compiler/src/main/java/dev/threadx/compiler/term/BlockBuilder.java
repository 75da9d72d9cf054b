package dev.threadx.compiler.term;

import dev.threadx.compiler.link.Logic;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Leave;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects the statements of a {@link Block}. */
public final class BlockBuilder {
  private static final int DEEPEST_CHAIN = 3;

  private final Supplier<Variable> variables;
  private final BiConsumer<Variable, Term> onBind;
  private final List<Statement> statements = new ArrayList<>();

  public BlockBuilder(Supplier<Variable> variables) {
    this(variables, (variable, value) -> {});
  }

  public BlockBuilder(Supplier<Variable> variables, BiConsumer<Variable, Term> onBind) {
    this.variables = variables;
    this.onBind = onBind;
  }

  /** Evaluates the term here, and returns an atom for its value. */
  public Term bind(Term term) {
    Term value = splice(term);
    if (Terms.isAtom(value)) {
      return value;
    }
    Variable variable = variables.get();
    statements.add(new Bind(variable, value));
    onBind.accept(variable, value);
    return variable;
  }

  /** As {@link #bind}, but the variables of a block stay inside it. */
  public Term bindWhole(Term term) {
    if (Terms.isAtom(term)) {
      return term;
    }
    Variable variable = variables.get();
    statements.add(new Bind(variable, term));
    return variable;
  }

  /** Takes over the statements of a block that never leaves, and returns its result. */
  public Term splice(Term term) {
    if (term instanceof Block block
        && block.statements().stream().allMatch(Bind.class::isInstance)) {
      statements.addAll(block.statements());
      return splice(block.result());
    }
    return term;
  }

  /** Binds every few links of a chain, so that a long one does not become a deep term. */
  public Term chain(Term soFar, int links) {
    return links > 0 && links % DEEPEST_CHAIN == 0 ? bind(soFar) : soFar;
  }

  public void add(Statement statement) {
    statements.add(statement);
  }

  public void leave(Term condition, Term value) {
    statements.add(new Leave(condition, value));
  }

  public Term build(Term result) {
    return statements.isEmpty() ? result : new Block(List.copyOf(statements), result);
  }

  /** Whether the term's value is the marker, or null if there is none. */
  public static Term is(Term term, @Nullable Marker marker, Site site) {
    return new Apply(Logic.IS, List.of(term, new Constant(marker)), site);
  }

  public static Term not(Term condition, Site site) {
    return new Apply(Logic.NOT, List.of(condition), site);
  }
}
