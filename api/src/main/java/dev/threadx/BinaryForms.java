package dev.threadx;

import java.util.Comparator;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** An expression as a function of two arguments. Like the expression, each compiles once hot. */
final class BinaryForms {
  private BinaryForms() {}

  @SuppressWarnings("unchecked")
  static <V> BinaryOperator<V> operator(Expr<?> expr) {
    Direct<BinaryOperator<Object>> operator = new Direct<>(expr, BinaryOperator.class);
    return (a, b) -> {
      BinaryOperator<Object> f = operator.hot();
      Object value = f != null ? f.apply(a, b) : operator.cold(a, b);
      return (V)
          (a instanceof Number && !a.getClass().isInstance(value)
              ? convert(expr, value, a.getClass())
              : value);
    };
  }

  /** Compares the keys of two values by the library's function of this name. */
  static <T extends @Nullable Object> Comparator<T> comparator(Expr<?> key, String function) {
    Direct<Comparator<T>> order =
        new Direct<>(
            Builders.function(
                function, Threading.pipe(Threadx.x, key), Threading.pipe(Threadx.y, key)),
            Comparator.class);
    return (a, b) -> {
      Comparator<T> f = order.hot();
      return f != null ? f.compare(a, b) : order.<Integer>cold(a, b);
    };
  }

  private static Object convert(Expr<?> expr, @Nullable Object value, Class<?> type) {
    try {
      return Threadx.x.as(type).apply(value);
    } catch (EvaluationException misfit) {
      throw new EvaluationException(
          expr
              + " is "
              + value
              + ", which does not fit "
              + type.getSimpleName()
              + ", the class of x",
          null);
    }
  }
}
