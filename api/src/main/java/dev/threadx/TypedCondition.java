package dev.threadx;

import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A {@link Condition} whose input type javac checks, such as {@code x(Order::total).gt(10)}.
 *
 * @param <T> the type of {@code x}
 */
@SuppressWarnings("serial") // It is replaced by its serial form.
public final class TypedCondition<T> extends Face implements Predicate<T>, Function<T, Boolean> {
  private static final long serialVersionUID = 1;

  TypedCondition(Condition condition) {
    super(condition);
  }

  /** The same condition without its type, for all that {@link Expr} can do. */
  public Condition expr() {
    return (Condition) expr;
  }

  @Override
  public boolean test(T x) {
    return expr().test(x);
  }

  @Override
  public Boolean apply(T x) {
    return test(x);
  }

  /** {@link Expr#compile()}. */
  @SuppressWarnings("unchecked")
  public Predicate<T> compile() {
    return (Predicate<T>) (Predicate<?>) expr().compile();
  }

  /** {@link Expr#named}. */
  public TypedCondition<T> named(String name) {
    return new TypedCondition<>(expr().named(name));
  }

  @Override
  public TypedCondition<T> and(Predicate<? super T> other) {
    return new TypedCondition<>(expr.and((Object) other));
  }

  @Override
  public TypedCondition<T> or(Predicate<? super T> other) {
    return new TypedCondition<>(expr.or((Object) other));
  }

  @Override
  public TypedCondition<T> negate() {
    return new TypedCondition<>(expr.negate());
  }
}
