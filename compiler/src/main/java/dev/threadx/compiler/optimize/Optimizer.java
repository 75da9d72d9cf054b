package dev.threadx.compiler.optimize;

import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Terms;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Rewrites terms for the emitter, by these rules in this order. The interpreter runs none of them.
 */
public final class Optimizer {
  private static final List<Rule> EXPRESSIONS =
      List.of(new PrepareArguments(), new FoldConstants(), new IndexConstants(), new JoinStrings());

  /** They are not tried, nor loaded, for a function that has no loop. */
  private static final class OnLoops {
    static final List<Rule> RULES =
        List.of(
            new HoistLoops(),
            new FlattenBlocks(),
            new RememberCalls(),
            new IndexMembers(),
            new FuseFolds(),
            new TopK(),
            new SkipGroupMap(),
            new FilterByState(),
            new DropUnreadElements(),
            new NestInFlatMap(),
            new MergeStages());
  }

  private static final List<Rule> VALUES =
      List.of(
          new FlattenBlocks(),
          new TakeApart(),
          new BuildLate(),
          new KeyByParts(),
          new DropIdleBudgets(),
          new NarrowParses());

  /** A function, and the names of the rules that changed it. */
  public record Result(Lambda function, Set<String> fired) {}

  private Optimizer() {}

  public static Result optimize(Lambda lowered) {
    boolean loops = Terms.any(lowered, Loop.class::isInstance);
    Set<String> fired = new LinkedHashSet<>();
    Term function = lowered;
    for (List<Rule> batch :
        loops ? List.of(EXPRESSIONS, OnLoops.RULES, VALUES) : List.of(EXPRESSIONS, VALUES)) {
      for (Rule rule : batch) {
        Term rewritten = rule.apply(function);
        if (!Terms.same(rewritten, function)) {
          fired.add(rule.getClass().getSimpleName());
        }
        function = rewritten;
      }
    }
    return new Result((Lambda) function, fired);
  }
}
