package dev.threadx.compiler.value.sequence;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.LazySequence;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a join has for one key, which never reach user code. Most keys have one, and for
 * that a loop over links is quicker than one over an index.
 */
public final class Matches implements LazySequence {
  /** The end of every chain. */
  public static final Matches NONE = new Matches(null);

  private final @Nullable Object row;
  private Matches rest = NONE;

  public Matches(@Nullable Object row) {
    this.row = row;
  }

  /** Links a row after this one, which is the last, and gives the new last. */
  public Matches append(@Nullable Object next) {
    rest = new Matches(next);
    return rest;
  }

  @SuppressWarnings("ReferenceEquality")
  public boolean isEmpty() {
    return this == NONE;
  }

  public @Nullable Object row() {
    return row;
  }

  public Matches rest() {
    return rest;
  }

  @Override
  public Iterator<@Nullable Object> iterator() {
    return new Iterator<>() {
      private Matches next = Matches.this;

      @Override
      public boolean hasNext() {
        return !next.isEmpty();
      }

      @Override
      public @Nullable Object next() {
        Matches current = next;
        next = current.rest;
        return current.row;
      }
    };
  }

  @Override
  public long sizeHint() {
    return 1;
  }

  @Override
  public long knownSize() {
    return 1;
  }

  @Override
  public Budget budget() {
    return Budget.NONE;
  }
}
