package dev.threadx;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value, or the error that came instead of it.
 *
 * @param <T> the type of the value
 * @param <E> the type of the error
 */
public sealed interface Result<T extends @Nullable Object, E> extends Serializable {
  /** A success. */
  record Ok<T extends @Nullable Object, E>(T value) implements Result<T, E> {}

  /** A failure. */
  record Err<T extends @Nullable Object, E>(E error) implements Result<T, E> {
    /** The error cannot be null. */
    public Err {
      Objects.requireNonNull(error, "error");
    }
  }

  /** A success. */
  static <T extends @Nullable Object, E> Result<T, E> ok(T value) {
    return new Ok<>(value);
  }

  /** A failure. */
  static <T extends @Nullable Object, E> Result<T, E> err(E error) {
    return new Err<>(error);
  }

  /** The value if there is one, and otherwise the error. */
  static <T, E> Result<T, E> fromOptional(Optional<? extends T> optional, E error) {
    return optional.isPresent() ? ok(optional.get()) : err(error);
  }

  /** All the values, if every result is a success; and otherwise all the errors. */
  static <T extends @Nullable Object, E> Result<List<T>, List<E>> all(
      Iterable<? extends Result<? extends T, ? extends E>> results) {
    List<T> values = new ArrayList<>();
    List<E> errors = new ArrayList<>();
    for (Result<? extends T, ? extends E> result : results) {
      boolean unused = result.<Boolean>fold(values::add, errors::add);
    }
    return errors.isEmpty() ? ok(values) : err(errors);
  }

  /** Whether it is a success. */
  default boolean isOk() {
    return this instanceof Ok<T, E>;
  }

  /** Whether it is a failure. */
  default boolean isErr() {
    return !isOk();
  }

  /** One function's result for a value, or the other's for an error. */
  default <R extends @Nullable Object> R fold(
      Function<? super T, ? extends R> ifOk, Function<? super E, ? extends R> ifErr) {
    return this instanceof Ok<T, E> ok
        ? ifOk.apply(ok.value())
        : ifErr.apply(((Err<T, E>) this).error());
  }

  /** Changes a value, and leaves an error alone. */
  default <U extends @Nullable Object> Result<U, E> map(Function<? super T, ? extends U> f) {
    return andThen(value -> ok(f.apply(value)));
  }

  /** Changes an error, and leaves a value alone. */
  default <F> Result<T, F> mapErr(Function<? super E, ? extends F> f) {
    return orElse(error -> err(f.apply(error)));
  }

  /** Goes on from a value with something that may fail too. */
  default <U extends @Nullable Object> Result<U, E> andThen(
      Function<? super T, Result<U, E>> next) {
    return fold(next, Result::err);
  }

  /** Goes on from an error with something that may succeed. */
  default <F> Result<T, F> orElse(Function<? super E, Result<T, F>> next) {
    return fold(Result::ok, next);
  }

  /** The value, or a default in place of an error. */
  default T unwrapOr(T otherwise) {
    return fold(value -> value, error -> otherwise);
  }

  /**
   * The value. For a {@link Failure} it throws that exception, and for another error an {@link
   * EvaluationException} that shows it.
   */
  default T unwrap() {
    return fold(
        value -> value,
        error -> {
          throw error instanceof Failure failure
              ? failure.exception()
              : new EvaluationException(
                  "The result is an error: " + error,
                  error instanceof Throwable cause ? cause : null);
        });
  }

  /** The value; empty for an error, and for null. */
  default Optional<T> toOptional() {
    return fold(Optional::ofNullable, error -> Optional.empty());
  }
}
