package dev.threadx;

import org.jspecify.annotations.Nullable;

/** A function of three arguments, for {@code Threadx.call} and {@code Options.withFunction}. */
@FunctionalInterface
public interface Function3<A, B, C, R extends @Nullable Object> {
  /** Calls the function. */
  R apply(A a, B b, C c);
}
