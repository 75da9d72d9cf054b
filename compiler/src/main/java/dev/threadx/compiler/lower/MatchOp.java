package dev.threadx.compiler.lower;

import dev.threadx.Condition;
import dev.threadx.compiler.check.Receivers;
import dev.threadx.compiler.library.contract.Matching;
import dev.threadx.compiler.library.flow.Matched;
import dev.threadx.compiler.library.io.Keys;
import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.tree.Node;
import dev.threadx.tree.Restriction;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Matching} step, as the plain loop. Its arguments are the input, the rules, and the
 * budget or null. Rules that are written in place come as one function, from a rule's number to its
 * value.
 */
public class MatchOp extends Operation {

  /** A map that is written in place, and what lowering knew there. */
  public record Written(
      List<String> names,
      List<Node> conditions,
      Receivers receivers,
      @Nullable Restriction restriction) {}

  /** Rules that keep their conditions lowered. */
  public interface Lowered {
    boolean interpret(String name, @Nullable Object input);
  }

  /** Evaluates a condition for a trace. */
  public interface Observer {
    boolean test(String name, Condition rule, @Nullable Object input);
  }

  public final Matching kind;
  public final @Nullable Written written;
  private final Site site;
  private final @Nullable Observer observer;

  public MatchOp(Matching kind, Site site, @Nullable Written written, @Nullable Observer observer) {
    super(kind.text(), 0);
    this.kind = kind;
    this.site = site;
    this.written = written;
    this.observer = observer;
  }

  protected MatchOp(MatchOp plain) {
    this(plain.kind, plain.site, plain.written, plain.observer);
  }

  @Override
  protected final @Nullable Object apply(@Nullable Object[] args) {
    return run(args[0], args[1], args[2]);
  }

  public final @Nullable Object run(
      @Nullable Object input, @Nullable Object rules, @Nullable Object payer) {
    Matched result = new Matched(kind, input, site, written == null);
    Budget budget = Budget.of(payer);
    // A rule of the application's is not paid for by the text around it.
    boolean leaves = written == null && budget.isLimited();
    Budget outer = leaves ? Budget.NONE.enter() : null;
    try {
      match(input, rules, result);
    } finally {
      if (leaves) {
        Budget.leave(outer);
      }
    }
    return result.result(budget);
  }

  protected void match(@Nullable Object input, @Nullable Object rules, Matched result) {
    if (written != null) {
      for (int i = 0; i < written.names.size() && !result.isSettled(); i++) {
        int number = i;
        result.decide(written.names.get(i), () -> holds(rules, number));
      }
      return;
    }
    if (!(rules instanceof Map<?, ?> all)) {
      throw Fault.operand(1, rules, "but " + label() + " needs a map of conditions");
    }
    for (Map.Entry<?, ?> entry : all.entrySet()) {
      if (!(entry.getKey() instanceof String name && entry.getValue() instanceof Condition rule)) {
        throw Fault.of(
            "needs a map that is written in place, or else one from names to conditions, but found "
                + Phrases.describe(entry.getValue())
                + " under "
                + Phrases.literal(entry.getKey()));
      }
      result.decide(
          name,
          () ->
              observer != null
                  ? observer.test(name, rule, input)
                  : all instanceof Lowered own ? own.interpret(name, input) : rule.test(input));
      if (result.isSettled()) {
        return;
      }
    }
  }

  /** Runs one of the rules that are written in place. */
  @SuppressWarnings("unchecked")
  protected static boolean holds(@Nullable Object rules, int number) {
    return Boolean.TRUE.equals(
        ((Function<Integer, ?>) Objects.requireNonNull(rules)).apply(number));
  }

  /** What is read of the input, apart from what the function for the rules reads. */
  public Keys reads(@Nullable Object rules) {
    return Keys.ALL;
  }
}
