package dev.threadx.compiler.library.stage;

import dev.threadx.compiler.library.scalar.Scalars;
import dev.threadx.compiler.value.budget.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The state of {@code window}: the last so many elements, in a ring whose length is a power of two.
 */
public final class Sliding {
  private static final int WIDEST = 1 << 30;
  private static final int FIRST_LENGTH = 16;

  private final int width;
  private final Budget budget;
  private @Nullable Object[] ring = new Object[FIRST_LENGTH];
  private long count;

  private Sliding(int width, Budget budget) {
    this.width = width;
    this.budget = budget;
  }

  /** No list is as long as the greatest. */
  public static int width(@Nullable Object size) {
    return (int) Math.min(Scalars.positive(size, "the size of a window"), WIDEST);
  }

  public static Sliding of(int width, @Nullable Object budget) {
    return new Sliding(width, Budget.of(budget));
  }

  /** Takes an element, and says whether the window is full. */
  public boolean push(@Nullable Object element) {
    if (count < width && count == ring.length) {
      budget.cells(ring.length);
      ring = Arrays.copyOf(ring, 2 * ring.length);
    }
    ring[(int) count++ & (ring.length - 1)] = element;
    return count >= width;
  }

  /** The element so many before the last. */
  public @Nullable Object back(int steps) {
    return ring[((int) count - 1 - steps) & (ring.length - 1)];
  }

  /** A new list, at the cost of one that is written in place. */
  @SuppressWarnings("NonApiType") // Compiled code gains from the exact class.
  public ArrayList<@Nullable Object> copy() {
    ArrayList<@Nullable Object> window = new ArrayList<>(width);
    for (int i = width - 1; i >= 0; i--) {
      budget.keep(back(i));
      window.add(back(i));
    }
    return window;
  }
}
