package dev.threadx.compiler.lower;

import dev.threadx.compiler.library.Library;
import dev.threadx.compiler.library.contract.Matching;
import dev.threadx.compiler.link.ComparisonOp;
import dev.threadx.compiler.term.BlockBuilder;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Terms;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.operator.Comparison;
import dev.threadx.tree.Node;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Lowers the steps of {@link Matching}. */
final class RuleLists {
  private RuleLists() {}

  /** In the scope, x is an atom. */
  static Term step(Node.Step node, Matching kind, Scope scope, Site site) {
    Term input = scope.lookUp("x", node);
    Tracer tracer = scope.shared().tracer;
    Node.MapOf map = Library.rulesIn(node);
    if (map == null) {
      return new Apply(
          new MatchOp(kind, site, null, tracer == null ? null : tracer.observing(node)),
          List.of(input, Lowering.value(node.args().get(0), scope), scope.budgetOrNull()),
          site);
    }
    Set<String> names = new LinkedHashSet<>();
    for (Node.Entry entry : map.entries()) {
      String name = nameOf(entry, scope);
      if (!names.add(name)) {
        throw scope.mistake(entry.key(), "is the name of an earlier rule too");
      }
      if (tracer != null) {
        tracer.nameRule(entry.value(), name);
      }
    }
    List<Node> conditions = map.entries().stream().map(Node.Entry::value).toList();
    Term rules =
        scope.lambda(
            1,
            (inner, number) ->
                byNumber(number.get(0), conditions, 0, inner.with("x", input), site));
    MatchOp.Written written =
        new MatchOp.Written(
            List.copyOf(names), conditions, scope.shared().receivers, scope.policy().restriction());
    return new Apply(
        new MatchOp(kind, site, written, null), List.of(input, rules, scope.budgetOrNull()), site);
  }

  private static String nameOf(Node.Entry entry, Scope scope) {
    try {
      return new Node.Named(
              entry.key() instanceof Node.Const key && key.value() instanceof String name
                  ? name
                  : "",
              entry.value())
          .name();
    } catch (IllegalArgumentException e) {
      throw scope.mistake(
          entry.key(),
          "cannot name a rule, which takes one line of 1 to 200 characters, written in place");
    }
  }

  /** A binary search for the condition of that number. */
  private static Term byNumber(
      Term number, List<Node> conditions, int first, Scope scope, Site site) {
    if (conditions.size() < 2) {
      return conditions.isEmpty() ? Terms.FALSE : Lowering.condition(conditions.get(0), scope);
    }
    int half = conditions.size() / 2;
    BlockBuilder block = scope.block();
    block.leave(
        new Apply(
            new ComparisonOp(Comparison.LT),
            List.of(number, new Term.Constant(first + half)),
            site.copy()),
        byNumber(number, conditions.subList(0, half), first, scope, site));
    return block.build(
        byNumber(number, conditions.subList(half, conditions.size()), first + half, scope, site));
  }
}
