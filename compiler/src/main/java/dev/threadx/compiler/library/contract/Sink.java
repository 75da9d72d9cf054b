package dev.threadx.compiler.library.contract;

import dev.threadx.compiler.value.budget.Budget;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The state of a fold that is a routine. The fused loop calls {@link #add} on the subclass itself,
 * which must be public and final. A sink is serializable, so that it can be merged elsewhere.
 */
public abstract class Sink implements Serializable {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Budget budget = Budget.current();

  protected Sink() {}

  /** The key is the element again, unless the fold is {@link OnElements#keyed}. */
  public abstract void add(@Nullable Object element, @Nullable Object key);

  /** May be {@link Marker#ABSENT}. */
  public abstract @Nullable Object result();

  /** Takes in the sink of the elements that come next. */
  public abstract void merge(Sink later);

  public static @Nullable Object finish(Object sink) {
    return ((Sink) sink).result();
  }

  /** It is not the current one while elements are added, which would slow the loop. */
  protected final Budget budget() {
    return budget != null ? budget : Budget.NONE;
  }
}
