package dev.threadx;

import dev.threadx.tree.Node;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the library's builders are made of. */
final class Builders {
  private Builders() {}

  static <R extends @Nullable Object> Expr<R> step(String name, @Nullable Object... args) {
    Operands operands = new Operands();
    return operands.expr(new Node.Step(name, operands.values(args)));
  }

  static <R extends @Nullable Object> Expr<R> stepWith(String name, Object function) {
    return step(name, asStep(function));
  }

  static <R extends @Nullable Object> Expr<R> function(String name, @Nullable Object... args) {
    Operands operands = new Operands();
    return operands.expr(new Node.Call(name, operands.values(args)));
  }

  /** An expression as it is, and any other function as a call of it on {@code x}. */
  static Expr<?> asStep(Object function) {
    Operands operands = new Operands();
    return function instanceof Expr<?> expr ? expr : operands.expr(operands.step(function));
  }

  static Object[] asSteps(Object[] functions) {
    return Stream.of(functions).map(Builders::asStep).toArray();
  }

  static Condition asCondition(Expr<?> expr) {
    return new Condition(expr.tree(), expr.extent());
  }

  static Object[] join(Object first, Object[] more) {
    return Stream.concat(Stream.of(first), Stream.of(more)).toArray();
  }

  static Object[] join(Object first, Object second, Object[] more) {
    return join(first, join(second, more));
  }
}
