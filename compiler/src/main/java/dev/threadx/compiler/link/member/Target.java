package dev.threadx.compiler.link.member;

import dev.threadx.compiler.value.sequence.Matches;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Linked code for an operation. It may ignore the last arguments, and take fewer.
 *
 * @param member the method or field that the handle is no more than, so that bytecode may name it
 * @param exact whether the result is never null, and is of just the handle's return type
 */
public record Target(MethodHandle handle, @Nullable Member member, boolean exact) {
  /** Our own methods that declare one of these give neither null nor a subclass. */
  private static final Set<Class<?>> EXACT =
      Set.of(
          String.class,
          BigDecimal.class,
          LocalDate.class,
          Instant.class,
          Duration.class,
          ArrayList.class,
          Matches.class);

  public Target(MethodHandle handle) {
    this(handle, null, false);
  }

  public static Target of(Method method) {
    return new Target(Handles.of(method), method, false);
  }

  /** The same, where the code is ours or that of a scalar. */
  public Target own() {
    return new Target(handle, member, EXACT.contains(handle.type().returnType()));
  }

  /** Other code with the same result. */
  public Target through(MethodHandle other) {
    return new Target(other, null, exact);
  }
}
