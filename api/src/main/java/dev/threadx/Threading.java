package dev.threadx;

import dev.threadx.tree.Node;
import dev.threadx.tree.Trees;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Threading as a rewrite of the tree: what stands behind xf, xl, pipe and call. */
final class Threading {
  private Threading() {}

  static <R extends @Nullable Object> Expr<R> pipe(
      List<? extends Function<?, ?>> steps, boolean threadLast) {
    Operands operands = new Operands();
    List<Node> nodes = new ArrayList<>(steps.size() + 1);
    for (Function<?, ?> step : steps) {
      nodes.add(threadLast ? operands.stepThreadedLast(step) : operands.step(step));
    }
    // A lone step that can stop needs a pipeline of its own to end.
    if (nodes.isEmpty() || (nodes.size() == 1 && Trees.canStop(nodes.get(0)))) {
      nodes.add(0, Node.Var.X);
    }
    return operands.expr(nodes.size() == 1 ? nodes.get(0) : new Node.Pipe(nodes));
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"}) // R may be null.
  static <R extends @Nullable Object> R run(
      @Nullable Object value, boolean threadLast, Function<?, ?>... steps) {
    return (R) Engines.get().run(pipe(Arrays.asList(steps), threadLast).tree(), value);
  }

  /** A call with {@code x} put first, and for {@code xl} last, unless an argument uses it. */
  static <R extends @Nullable Object> Expr<R> call(
      Operands operands, Function<List<Node>, Node> callee, @Nullable Object[] args) {
    List<Node> first = operands.values(args);
    if (first.stream().anyMatch(arg -> Trees.usesOfX(arg) > 0)) {
      return operands.expr(callee.apply(first));
    }
    List<Node> last = new ArrayList<>(first);
    first.add(0, Node.Var.X);
    last.add(Node.Var.X);
    return operands.expr(callee.apply(first), callee.apply(last));
  }

  static <R extends @Nullable Object> Expr<R> call(Object function, @Nullable Object[] args) {
    Operands operands = new Operands();
    Node callee = new Node.Const(function);
    return call(operands, all -> Operands.invoke(callee, all), args);
  }
}
