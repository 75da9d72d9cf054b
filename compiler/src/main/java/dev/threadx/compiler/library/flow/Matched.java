package dev.threadx.compiler.library.flow;

import dev.threadx.Failure;
import dev.threadx.Rules;
import dev.threadx.compiler.library.contract.Matching;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Interrupts;
import dev.threadx.compiler.value.error.Site;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The result of one evaluation of a {@link Matching} step, as it is given the rules in their order.
 */
public final class Matched {
  private final Matching kind;
  private final @Nullable Object input;
  private final Site site;
  private final boolean ownBudgets;
  private final List<String> names = new ArrayList<>();
  private @Nullable Map<String, Failure> failed;

  /** Without {@code ownBudgets} the rules are parts of one text, whose guards end all of it. */
  public Matched(Matching kind, @Nullable Object input, Site site, boolean ownBudgets) {
    this.kind = kind;
    this.input = input;
    this.site = site;
    this.ownBudgets = ownBudgets;
  }

  public boolean wantsOnlyOne() {
    return kind == Matching.FIRST;
  }

  /** Whether later rules no longer count. */
  public boolean isSettled() {
    return wantsOnlyOne() && !names.isEmpty();
  }

  /** For a rule that is known to hold. */
  public void add(String name) {
    names.add(name);
  }

  /** Runs the rule. */
  public void decide(String name, BooleanSupplier rule) {
    Interrupts.check();
    try {
      if (rule.getAsBoolean()) {
        names.add(name);
      }
    } catch (RuntimeException e) {
      RuntimeException named = site.inRule(name, e);
      if (kind != Matching.ATTEMPT || !FlowSteps.isFailure(e, ownBudgets)) {
        throw named;
      }
      failed = failed != null ? failed : new LinkedHashMap<>();
      failed.put(
          name,
          new Failure(
              input, Objects.requireNonNullElse(named.getMessage(), named.toString()), named));
    }
  }

  public @Nullable Object result(Budget budget) {
    budget.cells(names.size());
    if (kind == Matching.ATTEMPT) {
      Map<String, Failure> failures = failed != null ? failed : new LinkedHashMap<>();
      for (Failure failure : failures.values()) {
        budget.steps(FlowSteps.STEPS_OF_A_FAILURE + site.size());
        budget.chars(failure.message().length());
      }
      return new Rules.Outcome(names, failures);
    }
    return kind == Matching.ALL ? names : names.isEmpty() ? null : names.get(0);
  }
}
