package dev.threadx.compiler.library.parallel;

import dev.threadx.compiler.library.io.TextRows;
import dev.threadx.compiler.library.scalar.Core;
import dev.threadx.compiler.value.operator.Slices;
import dev.threadx.compiler.value.sequence.Range;
import dev.threadx.compiler.value.sequence.Sequences;
import dev.threadx.compiler.value.sequence.Window;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Cuts a list, an array, a range or rows of text into pieces. */
final class Pieces {
  /** Handing out less would cost more than it gains. */
  private static final int SMALLEST_INPUT = 2048;

  private static final int SMALLEST_PIECE = 128;

  /** Where a piece gives its elements, this bounds the memory that those take. */
  private static final int LARGEST_PIECE = 1 << 15;

  /** A branch-free loop gets through a smaller one in less time than handing it out takes. */
  private static final int LARGEST_WINDOW = 1 << 20;

  /** Enough that a slow piece does not leave the other threads idle. */
  private static final int PIECES_FOR_A_THREAD = 16;

  private Pieces() {}

  /** Null for a source that is small, or cannot be cut. Each iterator is a new pass. */
  static @Nullable Supplier<Iterator<?>> of(@Nullable Object source, int threads, boolean folds) {
    if (source instanceof TextRows rows) {
      return rows.canBeCut() ? rows::pieces : null;
    }
    boolean indexed =
        source != null
            && (Sequences.isIndexedList(source.getClass()) || source.getClass().isArray());
    long size =
        source instanceof Range range
            ? range.size()
            : (indexed || source instanceof List<?>) ? Core.len(source) : 0;
    if (source == null || size < SMALLEST_INPUT) {
      return null;
    }
    Object whole = (indexed || source instanceof Range) ? source : Sequences.toList(source);
    long largest = (folds && whole.getClass().isArray()) ? LARGEST_WINDOW : LARGEST_PIECE;
    long each =
        Math.max(SMALLEST_PIECE, Math.min(largest, size / ((long) threads * PIECES_FOR_A_THREAD)));
    return () ->
        LongStream.rangeClosed(0, (size - 1) / each)
            .mapToObj(i -> slice(whole, i * each, Math.min(each, size - i * each), folds))
            .iterator();
  }

  /** A supplier, so that the thread which runs a piece also copies it. */
  private static Supplier<Object> slice(Object whole, long from, long length, boolean folds) {
    if (whole instanceof Range range) {
      return () -> range.slice(from, length);
    }
    if (whole instanceof List<?> list) {
      return () -> list.subList((int) from, (int) (from + length));
    }
    Window window = folds ? Window.of(whole, (int) from, (int) length) : null;
    return () -> window != null ? window : Slices.slice(whole, from, from + length, null);
  }
}
