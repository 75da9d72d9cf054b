package dev.threadx.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Questions about trees, and a way to rewrite them. */
public final class Trees {
  private static final Set<String> RESERVED =
      Set.of("x", "y", "true", "false", "null", "in", "stop", "when", "NaN", "Infinity");

  private Trees() {}

  /** Rebuilds a tree from the leaves up, passing each rebuilt node through {@code f}. */
  public static Node rewrite(Node tree, UnaryOperator<Node> f) {
    return f.apply(tree.map(child -> rewrite(child, f)));
  }

  /** How often {@code node} may read the {@code x} that it is given: 0, 1, or 2 for more. */
  public static int usesOfX(Node node) {
    if (node instanceof Node.Let
        || (node instanceof Node.Parsed parsed && parsed.input() != null)) {
      return 2;
    }
    if (node instanceof Node.Pipe pipe) {
      Node first = pipe.steps().get(0);
      return canStop(first) ? 2 : usesOfX(first);
    }
    if (node instanceof Node.Step || Node.Var.X.equals(node)) {
      // Whether the x in a step's argument is this one is for the library to say.
      return 1;
    }
    int uses = 0;
    for (Node child : node.children()) {
      uses += usesOfX(child);
    }
    return Math.min(uses, 2);
  }

  /** Whether {@code step} can end the pipeline that it stands in. */
  public static boolean canStop(Node step) {
    if (step instanceof Node.Choice choice) {
      return canStop(choice.otherwise())
          || choice.cases().stream().anyMatch(c -> canStop(c.value()));
    }
    Node.Let let = step instanceof Node.Let own ? own : naming(step);
    if (let != null) {
      return canStop(let.body());
    }
    if (step instanceof Node.Marked marked) {
      return canStop(marked.body());
    }
    return step instanceof Node.Stop;
  }

  /**
   * The name and the body of {@code let name = value; body}, or null for any other node. That is a
   * {@link Node.Call} of {@code let}, whose arguments are the value and this.
   */
  public static Node.@Nullable Let naming(Node node) {
    return node instanceof Node.Call call
            && call.name().equals("let")
            && call.args().size() == 2
            && call.args().get(1) instanceof Node.Let let
        ? let
        : null;
  }

  /** Whether a {@link Node.Let} may give this name: it is well formed, and not reserved. */
  public static boolean canName(String name) {
    return isName(name) && !RESERVED.contains(name);
  }

  static boolean isName(String text) {
    return !text.isEmpty()
        && text.charAt(0) != '$'
        && Character.isJavaIdentifierStart(text.codePointAt(0))
        && text.codePoints()
            .allMatch(
                c -> Character.isJavaIdentifierPart(c) && !Character.isIdentifierIgnorable(c));
  }

  static void requireName(String text) {
    if (!isName(text)) {
      throw new IllegalArgumentException(
          '"' + text + "\" is not a name: start with a letter, and use letters, digits and _");
    }
  }

  static <T> List<T> concat(List<T> first, List<T> second) {
    List<T> all = new ArrayList<>(first.size() + second.size());
    all.addAll(first);
    all.addAll(second);
    return all;
  }

  static <T> List<T> map(List<T> items, UnaryOperator<T> f) {
    if (items.size() == 1) {
      return List.of(f.apply(items.get(0)));
    }
    List<T> mapped = new ArrayList<>(items.size());
    for (T item : items) {
      mapped.add(f.apply(item));
    }
    return mapped;
  }
}
