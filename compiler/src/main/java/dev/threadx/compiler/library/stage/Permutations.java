package dev.threadx.compiler.library.stage;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Interrupts;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The arrangements of so many of some items, in the order of their positions. */
final class Permutations implements Cursor {
  private final Budget budget;
  private long count;
  private final List<@Nullable Object> items;
  private final int length;

  /** The first {@code length} are the next arrangement, and the others rise. */
  private final int[] order;

  private boolean more;

  Permutations(List<@Nullable Object> items, long length, Budget budget) {
    this.items = items;
    this.length = (int) length;
    this.budget = budget;
    more = length <= items.size();
    order = new int[items.size()];
    Arrays.setAll(order, i -> i);
  }

  @Override
  public String position() {
    return Sequences.position(null, count);
  }

  @Override
  public void close() {
    more = false;
  }

  @Override
  public boolean hasNext() {
    return more;
  }

  @Override
  public List<@Nullable Object> next() {
    if (!more) {
      throw new NoSuchElementException();
    }
    if ((++count & Interrupts.MASK) == 0) {
      Interrupts.check();
    }
    budget.cells(length);
    budget.steps(1 + order.length / Budget.CHARS_IN_A_STEP);
    List<@Nullable Object> picked = new ArrayList<>(length);
    for (int i = 0; i < length; i++) {
      picked.add(items.get(order[i]));
    }
    // With the unused ones falling, the next full permutation differs among the used ones.
    reverse(length);
    int pivot = order.length - 2;
    while (pivot >= 0 && order[pivot] > order[pivot + 1]) {
      pivot--;
    }
    more = pivot >= 0;
    if (more) {
      int larger = order.length - 1;
      while (order[larger] < order[pivot]) {
        larger--;
      }
      swap(pivot, larger);
      reverse(pivot + 1);
    }
    return picked;
  }

  private void reverse(int from) {
    for (int i = from, j = order.length - 1; i < j; i++, j--) {
      swap(i, j);
    }
  }

  private void swap(int i, int j) {
    int kept = order[i];
    order[i] = order[j];
    order[j] = kept;
  }
}
