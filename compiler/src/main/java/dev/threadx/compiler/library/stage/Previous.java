package dev.threadx.compiler.library.stage;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.number.AnyWhole;
import dev.threadx.compiler.value.operator.Equality;
import org.jspecify.annotations.Nullable;

/** The state of {@code dedupAdjacent}. The method on {@code Object} is the meaning. */
public final class Previous {
  private final Budget budget;
  private @Nullable Object last = Marker.ABSENT;
  private boolean isWhole;
  private long whole;

  private Previous(Budget budget) {
    this.budget = budget;
  }

  public static Previous start(@Nullable Object budget) {
    return new Previous(Budget.of(budget));
  }

  /** Whether the element is not the same as the one before. */
  public boolean differs(@Nullable Object element) {
    Object before = isWhole ? (Object) whole : last;
    isWhole = element instanceof Integer || element instanceof Long;
    whole = isWhole && element instanceof Number number ? number.longValue() : 0;
    last = element;
    return before == Marker.ABSENT || !budget.within(() -> Equality.equal(before, element));
  }

  @AnyWhole
  public boolean differs(long element) {
    if (!isWhole) {
      return differs((Object) element);
    }
    boolean differs = whole != element;
    whole = element;
    return differs;
  }

  @SuppressWarnings("ReferenceEquality")
  public boolean differs(String element) {
    if (last == element && element.length() <= Budget.SHORT) {
      return false;
    }
    if (!(last instanceof String before) || before.length() > Budget.SHORT) {
      return differs((Object) element);
    }
    last = element;
    return !before.equals(element);
  }

  public boolean differs(Enum<?> element) {
    if (last == element) {
      return false;
    }
    if (!(last instanceof Enum<?> before) || before == Marker.ABSENT) {
      return differs((Object) element);
    }
    last = element;
    return true;
  }
}
