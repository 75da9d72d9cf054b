package dev.threadx;

import dev.threadx.spi.Engine;
import dev.threadx.tree.Node;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * An expression that is used directly as a function of one interface: interpreted, and then
 * compiled.
 */
final class Direct<F> implements Engine.Origin {
  private final Expr<?> expr;
  private final Class<?> type;

  // Racy on purpose: any function that lands here gives the same results.
  private @Nullable F hot;
  private @Nullable BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> cold;

  Direct(Expr<?> expr, Class<?> type) {
    this.expr = expr;
    this.type = type;
  }

  /** The compiled function; or null, while {@link #cold} has to be called. */
  @Nullable F hot() {
    F function = hot;
    if (function == null && cold == null) {
      start();
      return hot;
    }
    return function;
  }

  /** The value, which has the class that the interface returns. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"}) // R may be null.
  <R extends @Nullable Object> R cold(@Nullable Object x, @Nullable Object y) {
    BiFunction<@Nullable Object, @Nullable Object, @Nullable Object> function = cold;
    if (function == null) {
      Engine.Prepared prepared = expr.prepare(type);
      function = prepared.code().cold(prepared.constants(), this);
      cold = function;
    }
    return (R) function.apply(x, y);
  }

  @Override
  public Node tree() {
    return expr.tree();
  }

  @Override
  @SuppressWarnings("unchecked")
  public void use(Object function) {
    hot = (F) function;
    if (type == expr.functionType()) {
      expr.receive(function);
    }
  }

  private void start() {
    Engine.Prepared prepared = expr.prepare(type);
    Object shared = prepared.code().bind(prepared.constants(), this);
    if (shared != null) {
      use(shared);
    } else {
      cold = prepared.code().cold(prepared.constants(), this);
    }
  }
}
