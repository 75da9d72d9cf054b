package dev.threadx.compiler.library.stage;

import dev.threadx.compiler.value.budget.Budget;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The arrangements of so many of some items, in the order of their positions. */
final class Permutations implements Iterator<List<@Nullable Object>> {
  private final List<@Nullable Object> items;
  private final int length;

  /** The first {@code length} are the next arrangement, and the others rise. */
  private final int[] order;

  private boolean more = true;

  Permutations(List<@Nullable Object> items, int length) {
    this.items = items;
    this.length = length;
    order = IntStream.range(0, items.size()).toArray();
  }

  @Override
  public boolean hasNext() {
    return more;
  }

  @Override
  public List<@Nullable Object> next() {
    Budget.current().cells(length);
    Budget.current().scan(order.length);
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
