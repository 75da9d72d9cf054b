package dev.threadx;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the library's builders are made of. */
final class Builders {
  private Builders() {}

  static <R extends @Nullable Object> Expr<R> step(String name, @Nullable Object... args) {
    return Construct.STEP.expr(name, args);
  }

  static <R extends @Nullable Object> Expr<R> stepWith(String name, Object function) {
    return step(name, asStep(function));
  }

  static <R extends @Nullable Object> Expr<R> function(String name, @Nullable Object... args) {
    return Construct.FUNCTION.expr(name, args);
  }

  /** An expression as it is, and any other function as a call of it on {@code x}. */
  static Expr<?> asStep(Object function) {
    return Operands.behind(function) instanceof Expr<?> expr
        ? expr
        : Construct.PIPE.expr(Template.PLAIN, function);
  }

  static Object[] asSteps(Object[] functions) {
    return Stream.of(functions).map(Builders::asStep).toArray();
  }

  static Condition asCondition(Expr<?> expr) {
    Template template = expr.template();
    return new Condition(template, expr.operands(), template == null ? expr.recorded() : null);
  }

  static Condition asRule(String name, Predicate<?> rule) {
    Objects.requireNonNull(rule, () -> "The rule " + name + " is null");
    return Operands.behind(rule) instanceof Condition same ? same : asCondition(asStep(rule));
  }

  /** A null array is what Java passes for {@code f(null)}: one null argument. */
  static @Nullable Object[] copy(@Nullable Object @Nullable [] all) {
    return all == null ? new Object[1] : Arrays.copyOf(all, all.length, Object[].class);
  }

  static @Nullable Object[] join(@Nullable Object first, @Nullable Object @Nullable [] more) {
    @Nullable Object[] all = new Object[more == null ? 2 : more.length + 1];
    all[0] = first;
    for (int i = 0; more != null && i < more.length; i++) {
      all[i + 1] = more[i];
    }
    return all;
  }

  static @Nullable Object[] join(Object first, Object second, Object[] more) {
    return join(first, join(second, more));
  }
}
