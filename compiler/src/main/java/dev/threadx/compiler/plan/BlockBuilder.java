package dev.threadx.compiler.plan;

import dev.threadx.compiler.link.Logic;
import dev.threadx.compiler.plan.Term.Apply;
import dev.threadx.compiler.plan.Term.Bind;
import dev.threadx.compiler.plan.Term.Block;
import dev.threadx.compiler.plan.Term.Constant;
import dev.threadx.compiler.plan.Term.Leave;
import dev.threadx.compiler.plan.Term.Statement;
import dev.threadx.compiler.plan.Term.Variable;
import dev.threadx.compiler.value.Marker;
import dev.threadx.compiler.value.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects the statements of a {@link Block}. */
final class BlockBuilder {
  private static final int DEEPEST_CHAIN = 3;

  private final Supplier<Variable> variables;
  private @Nullable Meter meter;
  private final List<Statement> statements = new ArrayList<>();

  BlockBuilder(Supplier<Variable> variables) {
    this.variables = variables;
  }

  BlockBuilder(Scope scope) {
    this(scope::newVariable);
    meter = scope.meter();
  }

  /** Evaluates the term here, and returns an atom for its value. */
  Term bind(Term term) {
    Term value = splice(term);
    if (Terms.isAtom(value)) {
      return value;
    }
    Variable variable = variables.get();
    statements.add(new Bind(variable, value));
    if (meter != null) {
      meter.noteBound(variable, value);
    }
    return variable;
  }

  /** Takes over the statements of a block that never leaves, and returns its result. */
  Term splice(Term term) {
    if (term instanceof Block block
        && block.statements().stream().allMatch(Bind.class::isInstance)) {
      statements.addAll(block.statements());
      return splice(block.result());
    }
    return term;
  }

  /** Binds every few links of a chain, so that a long one does not become a deep term. */
  Term chain(Term soFar, int links) {
    return links > 0 && links % DEEPEST_CHAIN == 0 ? bind(soFar) : soFar;
  }

  void add(Statement statement) {
    statements.add(statement);
  }

  void leave(Term condition, Term value) {
    statements.add(new Leave(condition, value));
  }

  Term build(Term result) {
    return statements.isEmpty() ? result : new Block(List.copyOf(statements), result);
  }

  /** Whether the term's value is the marker, or null if there is none. */
  static Term is(Term term, @Nullable Marker marker, Site site) {
    return new Apply(Logic.IS, List.of(term, new Constant(marker)), site);
  }

  static Term not(Term condition, Site site) {
    return new Apply(Logic.NOT, List.of(condition), site);
  }
}
