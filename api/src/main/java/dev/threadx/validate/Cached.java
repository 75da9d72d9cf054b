package dev.threadx.validate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Remembers a function's latest results. A call that is under way is shared only if it is async.
 */
final class Cached<A> implements Function<A, Object>, Serializable {
  private static final long serialVersionUID = 1;

  /** Stands for a result that is null. */
  private static final Object NONE = new Object();

  private final int size;

  /** Whether it remembers only the values that it can tell have not changed. */
  private final boolean careful;

  @SuppressWarnings("serial") // It travels if the function can.
  private final Function<A, ?> function;

  /** With the least recently used first. */
  private final transient Map<@Nullable Object, Object> results =
      Collections.synchronizedMap(new LinkedHashMap<>(16, 0.75f, true));

  Cached(int size, Function<A, ?> function, boolean careful) {
    this.careful = careful;
    if (size < 1) {
      throw new IllegalArgumentException("The size of a cache must be at least 1");
    }
    this.size = size;
    this.function = Objects.requireNonNull(function, "check");
  }

  @Override
  @SuppressWarnings({"NullAway", "ReferenceEquality"}) // It gives null where the function does.
  public Object apply(A value) {
    if (careful && !isPlain(value)) {
      return function.apply(value);
    }
    Object result = results.get(value);
    if (result == null) {
      result = Objects.requireNonNullElse(function.apply(value), NONE);
      remember(snapshot(value), result);
    }
    // A copy, so that a caller who cancels it spoils it for no other.
    return result instanceof CompletionStage<?> stage
        ? stage.thenApply(verdict -> verdict)
        : result == NONE ? null : result;
  }

  private static boolean isPlain(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.values().stream().allMatch(Cached::isPlain);
    }
    if (value instanceof List<?> list) {
      return list.stream().allMatch(Cached::isPlain);
    }
    return value == null
        || value instanceof String
        || value instanceof Boolean
        || value instanceof Enum<?>
        || value instanceof UUID
        || (value instanceof Number && value instanceof Comparable<?>)
        || value.getClass().getPackageName().equals("java.time");
  }

  /** An equal value, which does not change when the lists and maps in this one do. */
  static @Nullable Object snapshot(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
      map.forEach((key, part) -> copy.put(key, snapshot(part)));
      return copy;
    }
    return value instanceof List<?> list
        ? list.stream().map(Cached::snapshot).collect(Collectors.toCollection(ArrayList::new))
        : value;
  }

  private void remember(@Nullable Object value, Object result) {
    synchronized (results) {
      results.put(value, result);
      if (results.size() > size) {
        Iterator<?> oldest = results.keySet().iterator();
        oldest.next();
        oldest.remove();
      }
    }
    if (result instanceof CompletionStage<?> stage) {
      CompletionStage<?> unused =
          stage.handle((verdict, failure) -> failure != null && results.remove(value, result));
    }
  }

  private Object readResolve() {
    return new Cached<>(size, function, careful);
  }
}
