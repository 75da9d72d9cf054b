package dev.threadx.compiler.library.parallel;

import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.library.flow.InFlight;
import dev.threadx.compiler.library.fold.Total;
import dev.threadx.compiler.value.adapt.Unchecked;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.Reach;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Interrupts;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Lookahead;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One pass of {@code parallel}: it runs a few pieces ahead, and gives their results in order. */
public final class Parallel extends Lookahead {
  private static final int THREADS = Runtime.getRuntime().availableProcessors();
  private static final int AHEAD = 4 * THREADS;

  /**
   * After this the caller runs a piece itself, since the executor may be waiting for the caller.
   */
  private static final long PATIENCE_MILLIS = 500;

  /** A flatMap can make any number of elements. The caller computes those past this many. */
  private static final int MOST_HELD = 1 << 16;

  /** The executor whose piece this thread is running. */
  private static final ThreadLocal<@Nullable Executor> WORKING_FOR = new ThreadLocal<>();

  private final Iterator<?> pieces;
  private final Executor executor;
  private final Function<@Nullable Object, ?> part;
  private final Deque<Task> window = new ArrayDeque<>();
  private volatile boolean settled;
  private long patience = PATIENCE_MILLIS;

  private Parallel(
      Iterator<?> pieces, @Nullable Executor executor, Function<@Nullable Object, ?> part) {
    this.pieces = pieces;
    this.executor = executor != null ? executor : ForkJoinPool.commonPool();
    this.part = part;
  }

  /** The argument of {@code parallel}, once it is checked. */
  public static @Nullable Object executor(@Nullable Object given) {
    if (given != null && !(given instanceof Executor)) {
      throw Fault.operand(0, given, "but parallel needs an Executor");
    }
    return given;
  }

  /**
   * Gives what {@code part} would for the whole source: totals if it {@code folds}, or elements.
   */
  public static @Nullable Object run(
      @Nullable Object source,
      @Nullable Object executor,
      Function<@Nullable Object, ?> part,
      boolean folds) {
    Budget budget = Budget.current();
    if (budget.isLimited()) {
      Reach.check(executor);
    }
    Supplier<Iterator<?>> cuts = Pieces.of(Views.plain(source), THREADS, folds);
    if (cuts == null) {
      return part.apply(source);
    }
    budget.share().steps((long) AHEAD * InFlight.STEPS_OF_A_CALL);
    Supplier<Iterator<?>> partials = () -> new Parallel(cuts.get(), (Executor) executor, part);
    if (!folds) {
      return new Partial.Replay(partials, budget);
    }
    try (Cursor results = (Cursor) partials.get()) {
      Partial all = null;
      while ((all == null || !all.isFinal()) && results.hasNext()) {
        Partial next = (Partial) Objects.requireNonNull(results.next());
        all = all == null ? next : all.merge(next);
      }
      if (all == null) {
        return part.apply(List.of());
      }
      Total totals = (Total) Partial.open(all, true);
      // A doubt comes only from pure arithmetic, so nothing shows that it is done twice.
      return totals.value() instanceof Sink sink && sink.isInDoubt() ? part.apply(source) : totals;
    }
  }

  @Override
  protected Object advance() {
    fill();
    Task head = window.peek();
    if (head == null) {
      return Marker.STOP;
    }
    try {
      boolean helps = callerHelps();
      for (Iterator<Task> tasks = window.iterator(); helps && !head.isDone() && tasks.hasNext(); ) {
        tasks.next().run();
      }
      if (!head.begun.await(patience, TimeUnit.MILLISECONDS)) {
        patience = 0;
        head.run();
      }
      Partial result = head.get();
      window.remove();
      return result;
    } catch (InterruptedException e) {
      throw Interrupts.stopped(e);
    } catch (ExecutionException e) {
      throw Unchecked.rethrow(Objects.requireNonNull(e.getCause()));
    }
  }

  /**
   * The common pool has a thread less than there are cores, since its callers work too. And a piece
   * that waited for its own executor would hold up the thread that is needed.
   */
  @SuppressWarnings("ReferenceEquality")
  private boolean callerHelps() {
    return executor == ForkJoinPool.commonPool() || executor == WORKING_FOR.get();
  }

  @Override
  public @Nullable String position() {
    return null;
  }

  /** Nothing runs once it has returned. */
  @Override
  protected void release() {
    window.forEach(task -> task.cancel(true));
    window.forEach(Task::awaitEnd);
    try {
      window.forEach(Task::discard);
    } finally {
      Sequences.close(pieces);
    }
  }

  private void fill() {
    List<Task> fresh = new ArrayList<>();
    while (!settled && window.size() < AHEAD) {
      Callable<Partial> work;
      try {
        if (!pieces.hasNext()) {
          break;
        }
        Object piece = pieces.next();
        work =
            () ->
                Partial.of(
                    part, piece instanceof Supplier<?> slice ? slice.get() : piece, MOST_HELD);
      } catch (RuntimeException unreadable) {
        settled = true;
        work = () -> Partial.failed(unreadable);
      }
      Task task = new Task(work);
      if (!window.isEmpty()) {
        window.getLast().later = task;
      }
      window.add(task);
      fresh.add(task);
    }
    // A piece that is all there is stays on this thread.
    fresh.forEach(window.size() == 1 ? Task::run : this::submit);
  }

  private void submit(Task task) {
    try {
      executor.execute(task);
    } catch (RejectedExecutionException full) {
      task.run();
    }
  }

  private final class Task extends FutureTask<Partial> {
    final CountDownLatch begun = new CountDownLatch(1);
    private final AtomicBoolean claimed = new AtomicBoolean();
    private final Semaphore ended = new Semaphore(0);
    volatile @Nullable Task later;

    /** It is there even if the task was cancelled meanwhile. */
    private volatile @Nullable Partial outcome;

    Task(Callable<Partial> work) {
      super(work);
    }

    @Override
    public void run() {
      if (!claimed.getAndSet(true)) {
        begun.countDown();
        Budget outer = Budget.NONE.enter();
        Executor before = WORKING_FOR.get();
        WORKING_FOR.set(executor);
        super.run();
        WORKING_FOR.set(before);
        Budget.leave(outer);
        if (isCancelled()) {
          // The interrupt was for the piece, not for the thread.
          Thread.interrupted();
        }
        ended.release();
      }
    }

    @Override
    protected void set(Partial result) {
      outcome = result;
      if (result.isFinal()) {
        settled = true;
        for (Task task = later; task != null; task = task.later) {
          task.cancel(true);
        }
      }
      super.set(result);
    }

    void discard() {
      Partial unread = outcome;
      if (unread != null) {
        unread.close();
      }
    }

    void awaitEnd() {
      if (claimed.getAndSet(true)) {
        ended.acquireUninterruptibly();
      }
    }
  }
}
