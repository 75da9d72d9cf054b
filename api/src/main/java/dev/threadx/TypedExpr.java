package dev.threadx;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An {@link Expr} whose input type javac checks, such as {@code x(Order::customer)}. Each method
 * means what that of its name does there. Arithmetic gives an {@code Object}, since a sum of two
 * {@code int}s may be a {@code Long}: end it with {@link #asInt}, {@link #asLong} or {@link
 * #asDouble}.
 *
 * @param <T> the type of {@code x}
 * @param <V> the type of its value
 */
@SuppressWarnings("serial") // It is replaced by its serial form.
public final class TypedExpr<T, V extends @Nullable Object> extends Face implements Function<T, V> {
  private static final long serialVersionUID = 1;

  TypedExpr(Expr<?> expr) {
    super(expr);
  }

  /** The same expression without its input type, for all that {@link Expr} can do. */
  @SuppressWarnings("unchecked")
  public Expr<V> expr() {
    return (Expr<V>) expr;
  }

  @Override
  public V apply(T x) {
    return expr().apply(x);
  }

  /** {@link Expr#compile()}. */
  public Function<T, V> compile() {
    return expr.compile(Function.class);
  }

  /** {@link Expr#named}. */
  public TypedExpr<T, V> named(String name) {
    return new TypedExpr<>(expr.named(name));
  }

  /** A property of the value. */
  public <W extends @Nullable Object> TypedExpr<T, W> get(Expr.Getter<? super V, W> getter) {
    return new TypedExpr<>(MethodReferences.read(expr, getter, false));
  }

  /** The same, but null where the value is null. */
  public <W extends @Nullable Object> TypedExpr<T, W> getOrNull(Expr.Getter<? super V, W> getter) {
    return new TypedExpr<>(MethodReferences.read(expr, getter, true));
  }

  /** {@code this[key]}. */
  public TypedExpr<T, Object> at(@Nullable Object key) {
    return new TypedExpr<>(expr.at(key));
  }

  /**
   * {@code this ?? other}. That would open an {@code Optional}, so for one write {@code get(o ->
   * o.orElse(other))}.
   */
  public TypedExpr<T, V> orElse(V other) {
    if (other instanceof Optional<?>) {
      throw new TypeException(
          "orElse gives what an Optional holds, which is not of this type; write get(o -> o.orElse(..))");
    }
    return new TypedExpr<>(expr.orElse(other));
  }

  /** The same, with another expression. */
  public TypedExpr<T, V> orElse(TypedExpr<? super T, ? extends V> other) {
    return new TypedExpr<>(expr.orElse(other));
  }

  /** {@code this |> step}. */
  public <W extends @Nullable Object> TypedExpr<T, W> then(Function<? super V, W> step) {
    return new TypedExpr<>(Threading.pipe(expr, step));
  }

  /** The same, where the step is a condition, such as {@code any(..)}. */
  public TypedCondition<T> then(Condition step) {
    return new TypedCondition<>(expr.then(step));
  }

  /** The same, with a typed condition. */
  public TypedCondition<T> then(TypedCondition<? super V> step) {
    return then(step.expr());
  }

  /** {@code this + text}. */
  public TypedExpr<T, String> add(String text) {
    return new TypedExpr<>(expr.add(text));
  }

  /** {@code this + other}. */
  public TypedExpr<T, Object> add(Object other) {
    return new TypedExpr<>(expr.add(other));
  }

  /** {@code this - other}. */
  public TypedExpr<T, Object> sub(Object other) {
    return new TypedExpr<>(expr.sub(other));
  }

  /** {@code this * other}. */
  public TypedExpr<T, Object> mul(Object other) {
    return new TypedExpr<>(expr.mul(other));
  }

  /** {@code this / other}. */
  public TypedExpr<T, Object> div(Object other) {
    return new TypedExpr<>(expr.div(other));
  }

  /** {@code this // other}. */
  public TypedExpr<T, Object> floorDiv(Object other) {
    return new TypedExpr<>(expr.floorDiv(other));
  }

  /** {@code this % other}. */
  public TypedExpr<T, Object> mod(Object other) {
    return new TypedExpr<>(expr.mod(other));
  }

  /** {@code this ** other}. */
  public TypedExpr<T, Object> pow(Object other) {
    return new TypedExpr<>(expr.pow(other));
  }

  /** {@code this & other}. */
  public TypedExpr<T, Object> bitAnd(Object other) {
    return new TypedExpr<>(expr.bitAnd(other));
  }

  /** {@code this | other}. */
  public TypedExpr<T, Object> bitOr(Object other) {
    return new TypedExpr<>(expr.bitOr(other));
  }

  /** {@code this ^ other}. */
  public TypedExpr<T, Object> bitXor(Object other) {
    return new TypedExpr<>(expr.bitXor(other));
  }

  /** {@code this << other}. */
  public TypedExpr<T, Object> shl(Object other) {
    return new TypedExpr<>(expr.shl(other));
  }

  /** {@code this >> other}. */
  public TypedExpr<T, Object> shr(Object other) {
    return new TypedExpr<>(expr.shr(other));
  }

  /** {@code -this}. */
  public TypedExpr<T, Object> neg() {
    return new TypedExpr<>(expr.neg());
  }

  /** {@code ~this}. */
  public TypedExpr<T, Object> bitNot() {
    return new TypedExpr<>(expr.bitNot());
  }

  /** {@code this == other}. */
  public TypedCondition<T> eq(@Nullable Object other) {
    return new TypedCondition<>(expr.eq(other));
  }

  /** {@code this != other}. */
  public TypedCondition<T> ne(@Nullable Object other) {
    return new TypedCondition<>(expr.ne(other));
  }

  /** {@code this < other}. */
  public TypedCondition<T> lt(Object other) {
    return new TypedCondition<>(expr.lt(other));
  }

  /** {@code this <= other}. */
  public TypedCondition<T> le(Object other) {
    return new TypedCondition<>(expr.le(other));
  }

  /** {@code this > other}. */
  public TypedCondition<T> gt(Object other) {
    return new TypedCondition<>(expr.gt(other));
  }

  /** {@code this >= other}. */
  public TypedCondition<T> ge(Object other) {
    return new TypedCondition<>(expr.ge(other));
  }

  /** {@code this in other}. */
  public TypedCondition<T> in(Object other) {
    return new TypedCondition<>(expr.in(other));
  }

  /** {@code this == true}. */
  public TypedCondition<T> isTrue() {
    return new TypedCondition<>(expr.isTrue());
  }

  /** {@code this == null}. */
  public TypedCondition<T> isNull() {
    return new TypedCondition<>(expr.isNull());
  }

  /** {@code this != null}. */
  public TypedCondition<T> isNotNull() {
    return new TypedCondition<>(expr.isNotNull());
  }

  /** {@code this >= low && this <= high}. */
  public TypedCondition<T> between(Object low, Object high) {
    return new TypedCondition<>(expr.between(low, high));
  }

  /** {@code this.startsWith(prefix)}. */
  public TypedCondition<T> startsWith(Object prefix) {
    return new TypedCondition<>(expr.startsWith(prefix));
  }

  /** {@code this.endsWith(suffix)}. */
  public TypedCondition<T> endsWith(Object suffix) {
    return new TypedCondition<>(expr.endsWith(suffix));
  }

  /** {@code part in this}. */
  public TypedCondition<T> contains(@Nullable Object part) {
    return new TypedCondition<>(expr.contains(part));
  }

  /** {@link Expr#asInt}. */
  public AsInt<T> asInt() {
    return new AsInt<>(expr);
  }

  /** {@link Expr#asLong}. */
  public AsLong<T> asLong() {
    return new AsLong<>(expr);
  }

  /** {@link Expr#asDouble}. */
  public AsDouble<T> asDouble() {
    return new AsDouble<>(expr);
  }

  /** {@link Expr#ascending}. */
  public Comparator<T> ascending() {
    return expr.ascending();
  }

  /** {@link Expr#descending}. */
  public Comparator<T> descending() {
    return expr.descending();
  }
}
