package dev.threadx.validate;

import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/**
 * Remembers a function's latest results. A call that is under way is shared only if it is async.
 */
final class Cached<A> implements Function<A, Object>, Serializable {
  private static final long serialVersionUID = 1;

  private final int size;

  @SuppressWarnings("serial") // It travels if the function can.
  private final Function<A, ?> function;

  /** With the least recently used first. */
  private final transient Map<A, Object> results =
      Collections.synchronizedMap(new LinkedHashMap<>(16, 0.75f, true));

  Cached(int size, Function<A, ?> function) {
    if (size < 1) {
      throw new IllegalArgumentException("The size of a cache must be at least 1");
    }
    this.size = size;
    this.function = Objects.requireNonNull(function, "check");
  }

  @Override
  public Object apply(A value) {
    Object result = results.get(value);
    if (result == null) {
      result = function.apply(value);
      remember(value, result);
    }
    // A copy, so that a caller who cancels it spoils it for no other.
    return result instanceof CompletionStage<?> stage
        ? stage.thenApply(verdict -> verdict)
        : result;
  }

  private void remember(A value, Object result) {
    synchronized (results) {
      results.put(value, result);
      if (results.size() > size) {
        results.remove(results.keySet().iterator().next());
      }
    }
    if (result instanceof CompletionStage<?> stage) {
      CompletionStage<?> unused =
          stage.handle((verdict, failure) -> failure != null && results.remove(value, result));
    }
  }

  private Object readResolve() {
    return new Cached<>(size, function);
  }
}
