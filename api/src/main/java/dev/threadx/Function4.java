package dev.threadx;

import org.jspecify.annotations.Nullable;

/** A function of four arguments, for {@code Threadx.call} and {@code Options.withFunction}. */
@FunctionalInterface
public interface Function4<A, B, C, D, R extends @Nullable Object> {
  /** Calls the function. */
  R apply(A a, B b, C c, D d);
}
