package dev.threadx.compiler.emit.jvm;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The parent of compiled code that reads variables from around it. */
public abstract class Closure implements Cloneable {
  /** The parent of a compiled function. */
  public abstract static class Step extends Closure
      implements Function<@Nullable Object, @Nullable Object> {
    protected Step() {}

    public final @Nullable Object applyWith(@Nullable Object[] values, @Nullable Object x) {
      return ((Step) bind(values)).apply(x);
    }
  }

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
