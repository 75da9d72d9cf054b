package dev.threadx.compiler.library.contract;

import dev.threadx.compiler.value.budget.Budget;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The state of a fold that is a routine. The subclass is public and final, and has a method {@code
 * add(element, key)}, which the fused loop calls. The key is the element again, unless the fold is
 * {@link OnElements#keyed}. Overloads for some classes of key are faster equals of the one on
 * {@code Object}. A sink is serializable, so that it can be merged elsewhere.
 */
public abstract class Sink implements Serializable {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Budget budget = Budget.current();

  protected Sink() {}

  /** May be {@code Marker.ABSENT}. */
  public abstract @Nullable Object result();

  /** Takes in the sink of the elements that come next. */
  public abstract void merge(Sink later);

  /** Whether its result is an error, or may be, whatever elements come after. */
  public boolean mayHaveFailed() {
    return false;
  }

  /** Whether it can tell its result only if the elements are gone through again in one pass. */
  public boolean isInDoubt() {
    return false;
  }

  public static @Nullable Object finish(Object sink) {
    return ((Sink) sink).result();
  }

  /** It is not the current one while elements are added, which would slow the loop. */
  protected final Budget budget() {
    return budget != null ? budget : Budget.NONE;
  }
}
