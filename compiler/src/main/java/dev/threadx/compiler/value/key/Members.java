package dev.threadx.compiler.value.key;

import dev.threadx.compiler.value.adapt.PerClass;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Digits;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.number.AnyWhole;
import dev.threadx.compiler.value.sequence.Range;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * {@code in} for a container that does not change while this is in use: a list of constants, or a
 * collection during one loop that calls nothing. The method on {@code Object} is the meaning.
 */
public final class Members {
  private static final int MOST_ORDINALS = 1024;

  private final Membership membership;
  private final @Nullable Object container;
  private final Budget budget;
  private @Nullable Snapshot snapshot;
  private int searches;

  /** False where going through the loop's source may run code that changes the container. */
  private boolean steady = true;

  /** The answers for the constants of an enum, by their ordinals. */
  private @Nullable Answer[] answers = {};

  private record Answer(Enum<?> item, boolean holds) {}

  private Members(Membership membership, @Nullable Object container, Budget budget) {
    this.membership = membership;
    this.container = container;
    this.budget = budget;
  }

  /** It does nothing with the container until it is asked. */
  public static Members of(
      Membership membership,
      @Nullable Object container,
      @Nullable Object source,
      @Nullable Object budget) {
    Members members = new Members(membership, container, Budget.of(budget));
    members.steady =
        source != null
            && (source instanceof Range
                || source.getClass().isArray()
                || (source instanceof Collection<?> && Reach.isJdk(source.getClass())));
    return members;
  }

  public static Members ofConstants(List<?> scalars) {
    Members members = new Members(new Membership(), scalars, Budget.NONE);
    members.snapshot = Snapshot.of(scalars, scalars);
    return members;
  }

  public boolean holds(@Nullable Object adapted) {
    Object item = Views.plain(adapted);
    Snapshot index = snapshot;
    Boolean known = (index == null || Digits.isLong(item)) ? null : index.holds(item);
    if (known != null) {
      return known;
    }
    Object plain = Views.plain(container);
    boolean holds = membership.in(item, plain, budget);
    if (steady && index == null && plain != null && Reach.isJdk(plain.getClass())) {
      learn(plain);
    }
    return holds;
  }

  @AnyWhole
  public boolean holds(long item) {
    Snapshot index = snapshot();
    return index != null ? index.holds(item) : holds((Object) item);
  }

  public boolean holds(String item) {
    Snapshot index = snapshot();
    return (index != null && item.length() <= Budget.SHORT)
        ? index.holds(item)
        : holds((Object) item);
  }

  public boolean holds(LocalDate item) {
    Snapshot index = snapshot();
    return index != null ? index.holds(item) : holds((Object) item);
  }

  @SuppressWarnings("EnumOrdinal")
  public boolean holds(Enum<?> item) {
    @Nullable Answer[] known = answers;
    Answer answer = item.ordinal() < known.length ? known[item.ordinal()] : null;
    return (answer != null && answer.item == item) ? answer.holds : answer(item);
  }

  /** Racy, since a lost answer is only found again. */
  @SuppressWarnings("EnumOrdinal")
  private boolean answer(Enum<?> item) {
    boolean holds = holds((Object) item);
    int ordinal = item.ordinal();
    // Holding the constant would keep its loader alive.
    if (snapshot != null
        && ordinal < MOST_ORDINALS
        && !PerClass.isDroppable(item.getDeclaringClass())) {
      @Nullable Answer[] known =
          ordinal < answers.length ? answers : Arrays.copyOf(answers, ordinal + 8);
      known[ordinal] = new Answer(item, holds);
      answers = known;
    }
    return holds;
  }

  private @Nullable Snapshot snapshot() {
    return steady ? snapshot : membership.current(container);
  }

  private void learn(Object plain) {
    if (!((plain instanceof Map<?, ?> map ? map.keySet() : plain)
        instanceof Collection<?> elements)) {
      return;
    }
    if (elements.size() >= Membership.SMALL && Snapshot.canWatch(plain)) {
      snapshot = membership.current(plain);
    } else if (++searches == 2 * Membership.SEARCHES_FIRST) {
      snapshot = Snapshot.of(plain, elements);
    }
  }

  @Override
  public String toString() {
    return "members";
  }
}
