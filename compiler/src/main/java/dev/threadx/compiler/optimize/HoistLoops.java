package dev.threadx.compiler.optimize;

import dev.threadx.compiler.link.InOp;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.optimize.runtime.Hoisted;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Site;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs an inner loop that does not depend on the element only once, on first use: {@code filter(x.n
 * > (o |> map(x.n) |> mean))}. Its result is dropped if user code may run.
 *
 * <p>Restricted text is left alone, since it has to pay for each run.
 */
final class HoistLoops implements Rule {
  private static final Operation START = LibraryOp.intrinsic(Hoisted.class, "start");
  private static final Operation KEPT = LibraryOp.intrinsic(Hoisted.class, "kept");
  private static final Operation KEEP = LibraryOp.intrinsic(Hoisted.class, "keep");

  @Override
  public Term apply(Term term) {
    if (term instanceof Loop loop
        && loop.fold() != null
        && hasInnerFold(loop)
        && Watchers.canWatch(loop)
        && !Terms.any(loop, HoistLoops::isPaid)) {
      Variable store = new Variable();
      List<Term> hoisted = new ArrayList<>();
      Invariance invariance = new Invariance(loop);
      Loop rewritten =
          Invariance.inFunctions(
              loop, body -> hoist(body, false, invariance, hoisted, store, loop.site()));
      if (!hoisted.isEmpty()) {
        return new Block(
            List.of(
                new Bind(
                    store, new Apply(START, List.of(new Constant(hoisted.size())), loop.site()))),
            new Watchers(store).watch(rewritten));
      }
    }
    return Terms.map(term, this::apply);
  }

  /** {@code onlyRead} says that nothing can change the term's value, or keep it. */
  private static Term hoist(
      Term term,
      boolean onlyRead,
      Invariance invariance,
      List<Term> hoisted,
      Variable store,
      Site site) {
    // A lazy result may be gone through after the outer loop has ended.
    if (!Terms.any(term, HoistLoops::isFold) || (term instanceof Loop loop && !loop.runsOnce())) {
      return term;
    }
    if (term instanceof Lambda
        || !invariance.holds(term)
        || (term instanceof Loop && !isFold(term))) {
      Term container =
          term instanceof Apply apply && apply.operation() instanceof InOp
              ? apply.args().get(1)
              : Terms.NULL;
      return Terms.map(
          term, part -> hoist(part, Terms.same(part, container), invariance, hoisted, store, site));
    }
    Term index = new Constant(hoisted.size());
    hoisted.add(term);
    BlockBuilder block = new BlockBuilder(Variable::new);
    Term kept = block.bind(new Apply(KEPT, List.of(store, index), site));
    block.leave(BlockBuilder.not(BlockBuilder.is(kept, null, site), site), kept);
    return block.build(new Apply(KEEP, List.of(store, index, term, new Constant(onlyRead)), site));
  }

  private static boolean hasInnerFold(Loop loop) {
    return Terms.any(loop, part -> isFold(part) && !Terms.same(part, loop));
  }

  private static boolean isFold(Term term) {
    return term instanceof Loop loop && loop.fold() != null;
  }

  private static boolean isPaid(Term term) {
    return term instanceof Loop loop
        ? loop.budget() != null
        : term instanceof Apply apply && apply.budget() != null;
  }
}
