package dev.threadx.compiler.lower;

import dev.threadx.compiler.link.Await;
import dev.threadx.compiler.term.Term;
import dev.threadx.compiler.term.Term.Apply;
import dev.threadx.compiler.term.Terms;
import dev.threadx.tree.Node;
import dev.threadx.tree.Selector;
import dev.threadx.tree.Trees;
import java.util.List;

/** Lowers a step, or a step's function, whose result may be a {@code CompletionStage}. */
final class Awaiting {
  private Awaiting() {}

  /** The value of a step, or of a step's function. */
  static Term value(Node node, Scope scope) {
    return awaited(Lowering.value(node, scope), node, scope);
  }

  /** The same for a step's condition. */
  static Term condition(Node node, Scope scope) {
    return Lowering.truth(value(node, scope), node, scope);
  }

  /** Where a step ends in a call of the user's code, a {@code CompletionStage} gives its value. */
  static Term awaited(Term value, Node step, Scope scope) {
    return endsInCall(step) && !Terms.isBoolean(value) && !scope.shared().rules.containsKey(step)
        ? new Apply(Await.INSTANCE, List.of(value), scope.site(step, List.of()))
        : value;
  }

  private static boolean endsInCall(Node node) {
    if (node instanceof Node.Path path) {
      Selector.Kind last = path.selectors().get(path.selectors().size() - 1).kind();
      return last == Selector.Kind.METHOD || last == Selector.Kind.INVOKE;
    }
    if (node instanceof Node.Choice choice) {
      return endsInCall(choice.otherwise())
          || choice.cases().stream().anyMatch(option -> endsInCall(option.value()));
    }
    if (node instanceof Node.Pipe
        || node instanceof Node.Let
        || node instanceof Node.Marked
        || Trees.naming(node) != null) {
      List<Node> parts = node.children();
      return endsInCall(parts.get(parts.size() - 1));
    }
    return node instanceof Node.Extension;
  }
}
