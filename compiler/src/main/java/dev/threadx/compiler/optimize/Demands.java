package dev.threadx.compiler.optimize;

import dev.threadx.compiler.library.fold.PartialSum;
import dev.threadx.compiler.library.fold.Total;
import dev.threadx.compiler.library.io.Input;
import dev.threadx.compiler.library.io.Keys;
import dev.threadx.compiler.link.ArithmeticOp;
import dev.threadx.compiler.link.ComparisonOp;
import dev.threadx.compiler.link.Logic;
import dev.threadx.compiler.link.OpenOp;
import dev.threadx.compiler.link.ReadOp;
import dev.threadx.compiler.lower.MatchOp;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Bind;
import dev.threadx.compiler.term.Term.Block;
import dev.threadx.compiler.term.Term.Fold;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Term.Leave;
import dev.threadx.compiler.term.Term.Loop;
import dev.threadx.compiler.term.Term.Stage;
import dev.threadx.compiler.term.Term.Variable;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Missing;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;

/** Works backwards from a result to the keys that it needs, so that JSON is parsed no further. */
public final class Demands {
  /** Past this many, a value counts as read whole, which keeps the analysis quick. */
  private static final int MOST_READS = 500;

  private final Map<Variable, Keys> variables = new HashMap<>();
  private final IdentityHashMap<Apply, Keys> parses = new IdentityHashMap<>();
  private int reads;

  private Demands() {}

  /** What the loop reads of each element of its source. */
  public static Keys ofSource(Loop loop) {
    return new Demands().loop(loop);
  }

  /** What the function reads of its argument. */
  public static Keys ofArgument(Lambda function) {
    return new Demands().through(function, Keys.ALL);
  }

  /**
   * What is read of the value of each call of {@code json}, by its identity, unless that is all.
   */
  static Map<Apply, Keys> ofParses(Term term) {
    Demands demands = new Demands();
    demands.need(term, Keys.ALL);
    return demands.parses;
  }

  private void need(Term term, Keys keys) {
    if (term instanceof Variable variable) {
      variables.merge(variable, keys, Keys::union);
    } else if (term instanceof Block block) {
      need(block.result(), keys);
      for (int i = block.statements().size() - 1; i >= 0; i--) {
        if (block.statements().get(i) instanceof Bind bind) {
          need(bind.value(), of(bind.variable()));
        } else if (block.statements().get(i) instanceof Leave leave) {
          need(leave.value(), keys);
          need(leave.condition(), Keys.ALL);
        }
      }
    } else if (term instanceof Loop loop) {
      loop(loop);
    } else if (term instanceof Lambda lambda) {
      need(lambda.body(), Keys.ALL);
    } else if (term instanceof Apply apply) {
      apply(apply, keys);
    }
  }

  private void apply(Apply apply, Keys keys) {
    if (apply.operation() instanceof ReadOp read && read.name() != null && reads++ < MOST_READS) {
      need(apply.args().get(0), keys.under(read.name(), read.missing() == Missing.ERROR));
      return;
    }
    if (apply.operation() instanceof MatchOp match) {
      Term rules = apply.args().get(1);
      need(
          apply.args().get(0),
          match.reads(rules instanceof Term.Constant known ? known.value() : null));
      need(rules, Keys.ALL);
      return;
    }
    if (apply.operation() instanceof OpenOp) {
      need(apply.args().get(0), keys);
      return;
    }
    if (Terms.calls(apply, Input.class, "json") && !keys.isAll()) {
      parses.put(apply, keys);
    }
    boolean computes =
        apply.operation() instanceof ArithmeticOp
            || apply.operation() instanceof ComparisonOp
            || Terms.calls(apply, Total.class, "add")
            || Terms.calls(apply, PartialSum.class, "add");
    Keys ofArguments =
        apply.operation().equals(Logic.IS) || Terms.setsUpBudget(apply)
            ? Keys.NONE
            : computes ? Keys.COMPUTED : Keys.ALL;
    for (Term arg : apply.args()) {
      need(arg, ofArguments);
    }
  }

  private Keys loop(Loop loop) {
    need(loop.source(), Keys.ALL);
    Fold fold = loop.fold();
    Keys element = Keys.ALL;
    if (fold != null) {
      need(fold.start(), Keys.ALL);
      need(fold.step(), Keys.ALL);
      element = of(fold.step().parameters().get(1));
      for (Loop branch : fold.branches()) {
        element = element.union(loop(branch));
      }
    }
    for (int i = loop.stages().size() - 1; i >= 0; i--) {
      Stage stage = loop.stages().get(i);
      element =
          switch (stage.kind()) {
            case MAP, SELECT -> through(stage.function(), element);
            case FLAT_MAP -> through(stage.function(), Keys.ALL);
            case FILTER, TAP, TAKE_WHILE, SKIP_WHILE, DISTINCT_BY ->
                element.union(through(stage.function(), Keys.ALL));
            case TAKE, SKIP -> element;
            case ZIP, ENUMERATE, WITH_STATE, DISTINCT, DEDUP_ADJACENT, FLATTEN, NON_NULL -> {
              need(stage.argument(), Keys.ALL);
              yield Keys.ALL;
            }
          };
    }
    return element;
  }

  private Keys through(Lambda function, Keys result) {
    need(function.body(), result);
    return of(function.parameters().get(0));
  }

  private Keys of(Variable variable) {
    return variables.getOrDefault(variable, Keys.NONE);
  }
}
