package dev.threadx;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/**
 * Calls {@link Expr#start} in a way that the JIT cannot see through. With that inlined in them,
 * {@code apply} and {@code test} would be too large to be inlined in a hot loop.
 */
final class ColdCall {
  @SuppressWarnings({"FieldCanBeFinal", "NonFinalStaticField"}) // A final one would be inlined.
  private static MethodHandle start = find();

  private ColdCall() {}

  static @Nullable Object of(Expr<?> expr, @Nullable Object x) {
    try {
      return (Object) start.invokeExact(expr, x);
    } catch (Throwable e) {
      throw ColdCall.<RuntimeException>unchecked(e);
    }
  }

  private static MethodHandle find() {
    try {
      return MethodHandles.lookup()
          .findVirtual(Expr.class, "start", MethodType.genericMethodType(1));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }

  /** Lets whatever user code threw pass through. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> RuntimeException unchecked(Throwable thrown) throws T {
    throw (T) thrown;
  }
}
