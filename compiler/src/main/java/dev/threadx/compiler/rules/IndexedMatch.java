package dev.threadx.compiler.rules;

import dev.threadx.compiler.library.contract.Matching;
import dev.threadx.compiler.library.flow.Matched;
import dev.threadx.compiler.library.io.Keys;
import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.link.member.Target;
import dev.threadx.compiler.lower.MatchOp;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Term.Lambda;
import dev.threadx.compiler.term.Terms;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The faster equal of a {@link MatchOp}, for all but the reference interpreter. */
public final class IndexedMatch extends MatchOp {
  /** For rules that are written in place. */
  private final @Nullable Matcher own;

  private IndexedMatch(MatchOp plain, Backend backend) {
    super(plain);
    own = written == null ? null : matcher(written, backend);
  }

  /** The function, with one of these in the place of each plain loop. */
  public static Lambda in(Lambda function, Backend backend) {
    return !Terms.any(function, IndexedMatch::isMatch)
        ? function
        : (Lambda)
            Terms.rewrite(
                function,
                term ->
                    term instanceof Apply apply && apply.operation() instanceof MatchOp plain
                        ? new Apply(new IndexedMatch(plain, backend), apply.args(), apply.site())
                        : term);
  }

  /** A section of {@code explain()} for each, with a line for each rule. */
  public static String explain(Lambda function) {
    StringBuilder text = new StringBuilder();
    Terms.walk(
        function,
        term -> {
          if (term instanceof Apply apply && apply.operation() instanceof IndexedMatch match) {
            Matcher matcher =
                apply.args().get(1) instanceof Term.Constant given
                        && given.value() instanceof RuleSet set
                    ? set.matcher
                    : match.own;
            text.append("Matching\n")
                .append(
                    (matcher != null
                            ? matcher.explain()
                            : "Only a map that is written in place, or Rules, is indexed. Any other is gone through.")
                        .indent(2))
                .append('\n');
          }
        });
    return text.toString();
  }

  private static boolean isMatch(Term term) {
    return term instanceof Apply apply && apply.operation() instanceof MatchOp;
  }

  private static Matcher matcher(Written written, Backend backend) {
    Catalog catalog = new Catalog(backend);
    Place place = Place.of(catalog, written.receivers(), written.restriction());
    List<Rule> rules = new ArrayList<>();
    for (String name : written.names()) {
      rules.add(Conjunction.of(name, written.conditions().get(rules.size()), place));
    }
    return new Matcher(rules, catalog);
  }

  @Override
  protected void match(@Nullable Object input, @Nullable Object rules, Matched result) {
    if (own != null) {
      own.match(input, (position, unused) -> holds(rules, position), result);
    } else if (rules instanceof RuleSet set) {
      set.matcher.match(input, set, result);
    } else {
      super.match(input, rules, result);
    }
  }

  @Override
  public Keys reads(@Nullable Object rules) {
    // A failure keeps its input.
    return kind == Matching.ATTEMPT
        ? Keys.ALL
        : own != null
            ? Keys.union(own.catalog.keys)
            : rules instanceof RuleSet set ? set.keys() : Keys.ALL;
  }

  @Override
  public boolean inspects(int operand) {
    return false;
  }

  @Override
  protected Target specialize(List<Class<?>> classes) {
    return new Target(
        Handles.find(MatchOp.class, "run", Object.class, Object.class, Object.class).bindTo(this));
  }
}
