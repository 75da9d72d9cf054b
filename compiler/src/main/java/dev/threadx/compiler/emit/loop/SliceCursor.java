package dev.threadx.compiler.emit.loop;

import dev.threadx.compiler.library.stage.Lazy;
import dev.threadx.compiler.value.adapt.Plain;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** A pass over a list whose only stages are a skip and a take. It is a range of indexes. */
public final class SliceCursor implements Cursor {
  private final List<?> list;
  private final int end;
  private final int pulledIfEmpty;
  private @Nullable Budget budget;
  private int index;
  private int pulled;

  private SliceCursor(List<?> list, long skipped, long taken, Budget budget) {
    this.list = list;
    this.budget = budget;
    index = (int) Math.min(skipped, list.size());
    end = index + (int) Math.min(taken, list.size() - index);
    pulledIfEmpty = taken == 0 ? 0 : index;
    budget.opened();
  }

  /** For a skip, and then a take. */
  public static Lazy.Shortcut shortcut(long skipped, long taken) {
    return (source, budget) ->
        Plain.isList(source.getClass())
            ? new SliceCursor((List<?>) source, skipped, taken, budget)
            : null;
  }

  @Override
  public boolean hasNext() {
    if (index < end && budget != null) {
      return true;
    }
    pulled = Math.max(pulled, pulledIfEmpty);
    close();
    return false;
  }

  @Override
  public @Nullable Object next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    pulled = index + 1;
    return list.get(index++);
  }

  @Override
  public String position() {
    return Sequences.position(null, pulled);
  }

  @Override
  public void close() {
    Budget payer = budget;
    budget = null;
    if (payer != null) {
      payer.closed();
      payer.steps(pulled);
    }
  }
}
