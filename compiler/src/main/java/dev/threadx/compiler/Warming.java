package dev.threadx.compiler;

import dev.threadx.compiler.link.member.Handles;
import dev.threadx.compiler.value.adapt.Unchecked;
import java.lang.invoke.MethodHandle;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An expression that is used directly, until it has had enough calls to get a class of its own. */
final class Warming implements Function<@Nullable Object, @Nullable Object> {
  /**
   * Not final, so that the JIT cannot see through it. With the interpreter inlined in them, the
   * methods of {@code Expr} would be too large to be inlined in a hot loop.
   */
  @SuppressWarnings({"FieldCanBeFinal", "NonFinalStaticField"})
  private static MethodHandle opaque = Handles.find(Warming.class, "count", Object.class);

  private final Function<@Nullable Object, ?> shared;
  private final Runnable whenHot;

  /** A race loses a count or compiles twice, and either is harmless. */
  private int calls;

  Warming(Function<@Nullable Object, ?> shared, Runnable whenHot) {
    this.shared = shared;
    this.whenHot = whenHot;
  }

  @Override
  public @Nullable Object apply(@Nullable Object x) {
    try {
      return (Object) opaque.invokeExact(this, x);
    } catch (Throwable e) {
      throw Unchecked.rethrow(e);
    }
  }

  @Nullable Object count(@Nullable Object x) {
    if (++calls == Program.HOT) {
      whenHot.run();
    }
    return shared.apply(x);
  }
}
