package dev.threadx.compiler.value.sequence;

import dev.threadx.compiler.value.budget.Budget;
import java.io.Serializable;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * What zip, enumerate and join give. It is immutable, so a fused loop need not make it to read it.
 */
@SuppressWarnings("serial") // It travels if the data can.
public final class Pair extends AbstractList<@Nullable Object>
    implements RandomAccess, Serializable {
  private static final long serialVersionUID = 1;

  private final @Nullable Object left;
  private final @Nullable Object right;

  private Pair(@Nullable Object left, @Nullable Object right) {
    this.left = left;
    this.right = right;
  }

  /** The list, once the current budget has paid for it. */
  public static List<Pair> paid(List<Pair> pairs) {
    Budget.current().cells(4L * pairs.size());
    return pairs;
  }

  public static Pair of(@Nullable Object left, @Nullable Object right) {
    return new Pair(left, right);
  }

  @Override
  public @Nullable Object get(int index) {
    return Objects.checkIndex(index, 2) == 0 ? left : right;
  }

  @Override
  public int size() {
    return 2;
  }
}
