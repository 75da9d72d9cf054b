package dev.threadx.compiler.value.budget;

import dev.threadx.LimitException;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;

/** Stops restricted text that has built more than its fixed limit, before the heap is full. */
final class Heap {
  private static final long SIZE = Runtime.getRuntime().maxMemory();

  /** So many cells take about a hundredth of the heap. */
  static final long SLICE = SIZE / 1600;

  /** A reference, at the least. */
  private static final int BYTES_OF_A_CELL = 4;

  private static final double WORTH_COLLECTING = 0.85;
  private static final double FULL = 0.8;

  private Heap() {}

  /**
   * What is in use includes garbage, so only a collection can tell that the heap is nearly full.
   */
  static void requireRoomFor(long cells) {
    double coming = (double) cells * BYTES_OF_A_CELL;
    if (used() + coming < WORTH_COLLECTING * SIZE) {
      return;
    }
    Reference<Object> garbage = new WeakReference<>(new Object());
    System.gc();
    if ((garbage.refersTo(null) ? used() : 0) + coming > FULL * SIZE) {
      throw new LimitException(
          "The evaluation is over the limit of what it may have built: the heap of "
              + (SIZE >> 20)
              + " MB is nearly full");
    }
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
