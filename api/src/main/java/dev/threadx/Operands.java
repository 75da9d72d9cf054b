package dev.threadx;

import dev.threadx.tree.Node;
import dev.threadx.tree.Selector;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns the Java arguments of one fluent call into nodes, and keeps count of their size. */
final class Operands {
  /** Each check walks the whole tree, so a larger one is checked only when it is first run. */
  private static final int LARGEST_CHECKED = 5000;

  private Extent extent = Extent.EMPTY;
  private int count;

  /** An expression stands for its tree, and anything else for itself. */
  Node value(@Nullable Object operand) {
    count++;
    if (behind(operand) instanceof Expr<?> expr) {
      extent = extent.plus(expr.extent());
      return expr.tree();
    }
    return new Node.Const(operand);
  }

  /** A null array is what Java passes for {@code f(null)}: one null argument. */
  List<Node> values(@Nullable Object @Nullable [] operands) {
    List<Node> nodes = new ArrayList<>();
    for (Object operand : operands == null ? new Object[1] : operands) {
      nodes.add(value(operand));
    }
    return nodes;
  }

  /** An expression stands for its tree, and any other function for a call of it on {@code x}. */
  Node step(@Nullable Object function) {
    Node node = value(Objects.requireNonNull(function, "A step cannot be null"));
    return behind(function) instanceof Expr<?> ? node : invoke(node, List.of(Node.Var.X));
  }

  /** As {@link #step}, for a step of {@code xl}. */
  Node stepThreadedLast(@Nullable Object function) {
    Node node = step(function);
    return behind(function) instanceof Expr<?> expr ? expr.threadedLast() : node;
  }

  <R extends @Nullable Object> Expr<R> expr(Node tree) {
    return new Expr<>(recorded(tree));
  }

  Recorded recorded(Node tree) {
    return recorded(tree, tree);
  }

  Recorded recorded(Node tree, Node threadedLast) {
    return new Recorded(tree, threadedLast, checked(tree));
  }

  /** The expression behind a typed one; or else the operand itself. */
  static @Nullable Object behind(@Nullable Object operand) {
    return operand instanceof Face typed ? typed.expr : operand;
  }

  private Extent checked(Node tree) {
    Extent whole = extent.around(tree, count);
    if (whole.declares() && whole.nodes() <= LARGEST_CHECKED) {
      Engines.check(tree, false);
    }
    return whole;
  }

  static Node invoke(Node function, List<Node> args) {
    return new Node.Path(function, new Selector(Selector.Kind.INVOKE, args));
  }
}
