package dev.threadx.compiler.emit;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The parent of a compiled function that reads variables from around it. */
public abstract class Closure implements Function<@Nullable Object, @Nullable Object>, Cloneable {
  /** The variables' values, and then the supplied constants if there are any. */
  protected @Nullable Object[] captured = {};

  protected Closure() {}

  /** The same code over these values. */
  public final Closure bind(@Nullable Object[] values) {
    try {
      Closure bound = (Closure) clone();
      bound.captured = values;
      return bound;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
