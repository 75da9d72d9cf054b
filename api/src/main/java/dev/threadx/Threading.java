package dev.threadx;

import dev.threadx.spi.Engine;
import dev.threadx.tree.Node;
import dev.threadx.tree.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Threading as a rewrite of the tree: what stands behind xf, xl, pipe and call. */
final class Threading {
  private Threading() {}

  static <R extends @Nullable Object> Expr<R> pipe(Object... steps) {
    return Construct.PIPE.expr(Template.PLAIN, steps);
  }

  static Recorded chain(@Nullable Object[] steps, boolean threadLast) {
    Operands operands = new Operands();
    List<Node> nodes = new ArrayList<>(steps.length + 1);
    for (Object step : steps) {
      nodes.add(threadLast ? operands.stepThreadedLast(step) : operands.step(step));
    }
    // A lone step that can stop needs a pipeline of its own to end.
    if (nodes.isEmpty() || (nodes.size() == 1 && Trees.canStop(nodes.get(0)))) {
      nodes.add(0, Node.Var.X);
    }
    return operands.recorded(nodes.size() == 1 ? nodes.get(0) : new Node.Pipe(nodes));
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"}) // R may be null.
  static <R extends @Nullable Object> R run(
      @Nullable Object value, boolean threadLast, Object... steps) {
    Construct pipe = threadLast ? Construct.PIPE_THREADED_LAST : Construct.PIPE;
    Template template = Template.of(pipe, Template.PLAIN, steps);
    if (template != null) {
      Object[] constants = template.constants(steps);
      Engine.Code code = template.code(Function.class, constants);
      if (code != null) {
        return (R) code.run(value, constants);
      }
    }
    Engine.Prepared prepared = pipe.expr(Template.PLAIN, steps).prepare(Function.class);
    return (R) prepared.code().run(value, prepared.constants());
  }

  /** A call with {@code x} put first, and for {@code xl} last, unless an argument uses it. */
  static Recorded call(Function<List<Node>, Node> callee, @Nullable Object[] args) {
    Operands operands = new Operands();
    List<Node> first = operands.values(args);
    if (first.stream().anyMatch(arg -> Trees.usesOfX(arg) > 0)) {
      return operands.recorded(callee.apply(first));
    }
    List<Node> last = new ArrayList<>(first);
    first.add(0, Node.Var.X);
    last.add(Node.Var.X);
    return operands.recorded(callee.apply(first), callee.apply(last));
  }

  static Recorded call(Node function, @Nullable Object[] args) {
    return call(all -> Operands.invoke(function, all), args);
  }

  /** An expression that is called is a constant, like any other function. */
  static <R extends @Nullable Object> Expr<R> calling(Object function, @Nullable Object[] args) {
    return Operands.behind(function) instanceof Expr<?>
        ? new Expr<>(call(new Node.Const(function), args))
        : Construct.CALL.expr(Template.PLAIN, Builders.join(function, args));
  }
}
