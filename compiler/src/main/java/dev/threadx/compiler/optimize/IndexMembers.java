package dev.threadx.compiler.optimize;

import dev.threadx.compiler.library.contract.StageKind;
import dev.threadx.compiler.link.InOp;
import dev.threadx.compiler.link.LibraryOp;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Traits;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Constant;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Statement;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.key.Members;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Indexes the container of {@code in} for one run of a loop that calls nothing, and so cannot
 * change it. A look-up then needs no box, and no check that the container is as it was.
 */
final class IndexMembers implements Rule {
  private static final Operation START = LibraryOp.intrinsic(Members.class, "of");
  private static final int MOST_IN_A_LOOP = 16;

  @Override
  public Term apply(Term term) {
    if (!(term instanceof Loop loop && loop.fold() != null && Terms.any(loop, IndexMembers::isIn))
        || Terms.any(loop, IndexMembers::calls)) {
      return Terms.map(term, this::apply);
    }
    Set<Variable> outer = Set.copyOf(Terms.freeVariables(loop));
    List<Statement> indexes = new ArrayList<>();
    Term rewritten =
        whileItRuns(
            loop,
            part -> {
              if (!(part instanceof Apply apply
                  && apply.operation() instanceof InOp in
                  && indexes.size() < MOST_IN_A_LOOP)) {
                return part;
              }
              Term container = apply.args().get(1);
              Term budget = Objects.requireNonNullElse(apply.budget(), Terms.NULL);
              boolean isText =
                  container instanceof Constant constant && constant.value() instanceof String;
              if (isText
                  || !Stream.of(container, budget)
                      .allMatch(
                          atom ->
                              atom instanceof Variable variable
                                  ? outer.contains(variable)
                                  : Terms.isAtom(atom))) {
                return part;
              }
              Variable members = new Variable();
              indexes.add(
                  new Bind(
                      members,
                      new Apply(
                          START,
                          List.of(new Constant(in.membership()), container, loop.source(), budget),
                          apply.site())));
              return new Apply(
                  IndexConstants.HOLDS, List.of(members, apply.args().get(0)), apply.site());
            });
    return Simplifier.build(indexes, rewritten);
  }

  /** Not in a lazy result, which may be gone through after the loop has ended. */
  private static Term whileItRuns(Term term, UnaryOperator<Term> f) {
    return term instanceof Loop loop && !loop.runsOnce()
        ? term
        : f.apply(Terms.map(term, part -> whileItRuns(part, f)));
  }

  private static boolean isIn(Term term) {
    return term instanceof Apply apply && apply.operation() instanceof InOp;
  }

  private static boolean calls(Term term) {
    return term instanceof Apply apply
        ? apply.operation().traits().effect() == Traits.Effect.CALLS
        : term instanceof Loop loop
            && loop.stages().stream().anyMatch(stage -> stage.kind() == StageKind.ZIP);
  }
}
