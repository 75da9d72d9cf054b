package dev.threadx.compiler.optimize;

import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.optimize.runtime.LastCall;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Site;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Makes a slow pure call whose operands don't depend on the element only once, on first use: {@code
 * date(o.from)}, or a pattern that is a parameter. The operands are still read each time.
 */
final class RememberCalls implements Rule {
  private static final Operation START = LibraryOp.intrinsic(LastCall.class, "start");
  private static final Operation RECALL = LibraryOp.intrinsic(LastCall.class, "recall");
  private static final int MOST_OPERANDS = 3;
  private static final int MOST_IN_A_LOOP = 16;

  @Override
  public Term apply(Term function) {
    return Terms.any(function, RememberCalls::isSlow)
        ? inLoops(function, new HashSet<>())
        : function;
  }

  /** From the outside in, so that a call is remembered for as long as can be. */
  private static Term inLoops(Term term, Set<Site> done) {
    if (!(term instanceof Loop loop && Terms.any(loop, RememberCalls::isSlow))) {
      return Terms.map(term, part -> inLoops(part, done));
    }
    Invariance invariance = new Invariance(loop);
    List<Statement> cells = new ArrayList<>();
    Loop rewritten = Invariance.inFunctions(loop, body -> remember(body, invariance, cells, done));
    return Simplifier.build(cells, Terms.map(rewritten, part -> inLoops(part, done)));
  }

  private static Term remember(
      Term term, Invariance invariance, List<Statement> cells, Set<Site> done) {
    boolean steady = isSlow(term) && invariance.holds(term);
    Term rewritten = Terms.map(term, part -> remember(part, invariance, cells, done));
    if (!(steady
        && rewritten instanceof Apply apply
        && cells.size() < MOST_IN_A_LOOP
        && done.add(apply.site()))) {
      return rewritten;
    }
    Site site = apply.site();
    Variable cell = new Variable();
    cells.add(
        new Bind(
            cell,
            new Apply(
                START,
                List.of(new Constant(apply.operation()), new Constant(apply.args().size())),
                site)));
    BlockBuilder block = new BlockBuilder(Variable::new);
    List<Term> operands = new ArrayList<>();
    apply.args().forEach(arg -> operands.add(block.bindWhole(arg)));
    List<Term> key = new ArrayList<>(List.of(cell));
    key.addAll(operands);
    key.addAll(Collections.nCopies(MOST_OPERANDS - operands.size(), Terms.NULL));
    key.add(Objects.requireNonNullElse(apply.budget(), Terms.NULL));
    Term known = block.bind(new Apply(RECALL, key, site));
    block.leave(BlockBuilder.not(BlockBuilder.is(known, null, site), site), known);
    return block.build(apply.with(operands));
  }

  private static boolean isSlow(Term term) {
    return term instanceof Apply apply
        && apply.operation().traits().slow()
        && apply.args().size() <= MOST_OPERANDS;
  }
}
