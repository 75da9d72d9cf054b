package dev.threadx.compiler.library.io;

import dev.threadx.compiler.value.adapt.Unchecked;
import dev.threadx.compiler.value.error.Interrupts;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.sequence.Cursor;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * A pass whose pieces are parsed by the common pool, a few ahead. The caller gets the rows in
 * order, each with its line, and a failure in its place, so nothing else differs from a plain pass.
 */
final class ReadAhead extends TextCursor {
  private static final int THREADS = Runtime.getRuntime().availableProcessors();
  static final boolean PAYS = THREADS > 1;

  /** A parsed piece may take a few megabytes. */
  private static final long AHEAD =
      Math.max(2, Math.min(2L * THREADS, Runtime.getRuntime().maxMemory() >> 24));

  /** The rows of one piece, up to its failure if it has one. */
  private static final class Batch {
    @Nullable Object[] rows = new Object[1024];
    long[] lines = new long[rows.length];
    int count;
    String name = "";
    @Nullable RuntimeException failure;

    static Batch of(TextRows piece) {
      Batch batch = new Batch();
      try (TextCursor cursor = piece.cursor()) {
        batch.name = cursor.name;
        while (cursor.hasNext()) {
          batch.add(cursor.next(), cursor.line);
        }
      } catch (RuntimeException e) {
        batch.failure = e;
      }
      return batch;
    }

    private void add(@Nullable Object row, long line) {
      if (count == rows.length) {
        rows = Arrays.copyOf(rows, 4 * count);
        lines = Arrays.copyOf(lines, 4 * count);
      }
      rows[count] = row;
      lines[count++] = line;
    }
  }

  private final Cursor pieces;
  private final Deque<FutureTask<Batch>> window = new ArrayDeque<>();
  private @Nullable RuntimeException unreadable;
  private Batch batch = new Batch();
  private int index;

  ReadAhead(Cursor pieces) {
    this.pieces = pieces;
    this.length = -1;
  }

  @Override
  protected @Nullable Object advance() {
    if (index < batch.count) {
      line = batch.lines[index];
      return batch.rows[index++];
    }
    return nextBatch();
  }

  private Object nextBatch() {
    if (batch.failure != null) {
      throw batch.failure;
    }
    fill();
    FutureTask<Batch> head = window.peek();
    if (head == null) {
      if (unreadable != null) {
        throw unreadable;
      }
      return Marker.STOP;
    }
    // It works rather than waits. Running a task that has begun does nothing.
    for (Iterator<FutureTask<Batch>> tasks = window.iterator();
        !head.isDone() && tasks.hasNext(); ) {
      tasks.next().run();
    }
    try {
      batch = window.remove().get();
    } catch (InterruptedException e) {
      throw Interrupts.stopped(e);
    } catch (ExecutionException e) {
      throw Unchecked.rethrow(Objects.requireNonNull(e.getCause()));
    }
    name = batch.name;
    index = 0;
    return Marker.SKIP;
  }

  private void fill() {
    try {
      while (unreadable == null && window.size() < AHEAD && pieces.hasNext()) {
        TextRows piece = (TextRows) Objects.requireNonNull(pieces.next());
        FutureTask<Batch> task = new FutureTask<>(() -> Batch.of(piece));
        window.add(task);
        if (window.size() > 1) {
          ForkJoinPool.commonPool().execute(task);
        }
      }
    } catch (RuntimeException e) {
      unreadable = e;
    }
  }

  @Override
  protected void release() {
    window.forEach(task -> task.cancel(false));
    pieces.close();
  }
}
