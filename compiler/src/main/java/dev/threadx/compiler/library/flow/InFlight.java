package dev.threadx.compiler.library.flow;

import dev.threadx.EvaluationException;
import dev.threadx.LimitException;
import dev.threadx.compiler.value.adapt.Unchecked;
import dev.threadx.compiler.value.budget.Allowance;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Interrupts;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Lookahead;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One pass of concurrent calls. The workers pull the source themselves, in turn, so that a slow
 * source holds back no result. A worker ends as soon as it has nothing to do, so a pass that is
 * abandoned leaves no thread.
 */
public final class InFlight extends Lookahead {
  /** What restricted text pays for handing work to a thread. */
  public static final int STEPS_OF_A_CALL = 200;

  /** A read that cannot be interrupted is left behind after this long. */
  private static final long GRACE_MILLIS = 100;

  /** {@code locates} is whether errors get the source's position. */
  record Terms(int most, boolean ordered, boolean locates) {}

  private record Call(long index, @Nullable Object element, @Nullable String position) {}

  private record Outcome(
      @Nullable Object value, @Nullable Throwable failure, @Nullable String position) {}

  private final Cursor source;
  private final Terms terms;
  private final Function<@Nullable Object, ?> function;
  private final Budget budget;

  /** Guards the source. It is taken before {@link #lock}. */
  private final ReentrantLock pulling = new ReentrantLock();

  /** Guards all that follows. */
  private final ReentrantLock lock = new ReentrantLock();

  private final java.util.concurrent.locks.Condition changed = lock.newCondition();

  /** By index; or, unordered, by the order in which they came. */
  private final Map<Long, Outcome> outcomes = new HashMap<>();

  private final Map<Thread, Long> calling = new HashMap<>();
  private final List<Thread> threads = new ArrayList<>();
  private int workers;
  private long started;
  private long finished;
  private long delivered;
  private long firstFailure = Long.MAX_VALUE;
  private boolean exhausted;
  private boolean closed;
  private @Nullable String position;

  InFlight(Cursor source, Terms terms, Function<@Nullable Object, ?> function, Budget budget) {
    this.source = source;
    this.terms = terms;
    this.function = function;
    this.budget = budget;
    try {
      Allowance.threads(budget, terms.most);
    } catch (LimitException e) {
      source.close();
      throw e;
    }
  }

  @Override
  protected @Nullable Object advance() {
    Outcome outcome;
    lock.lock();
    try {
      while ((outcome = outcomes.remove(delivered)) == null) {
        if (workers == 0) {
          hire();
        }
        if (workers == 0) {
          return Marker.STOP;
        }
        changed.await();
      }
      delivered++;
      position = outcome.position;
      hire();
    } catch (InterruptedException e) {
      throw Interrupts.stopped(e);
    } finally {
      lock.unlock();
    }
    if (outcome.failure != null) {
      throw Unchecked.rethrow(outcome.failure);
    }
    return outcome.value;
  }

  @Override
  public @Nullable String position() {
    return position;
  }

  @Override
  protected void release() {
    List<Thread> all;
    Set<Thread> busy;
    lock.lock();
    try {
      closed = true;
      all = List.copyOf(threads);
      busy = Set.copyOf(calling.keySet());
      all.forEach(Thread::interrupt);
    } finally {
      lock.unlock();
    }
    all.forEach(thread -> Async.join(thread, busy.contains(thread) ? 0 : GRACE_MILLIS));
    Allowance.threads(budget, -terms.most);
    closeSource();
  }

  private boolean hasRoom() {
    return !closed && !exhausted && started - delivered < 2L * terms.most;
  }

  private void hire() {
    if (workers < terms.most && hasRoom()) {
      Thread thread = Async.thread(this::work);
      thread.start();
      workers++;
      if (threads.size() > 2 * workers) {
        threads.removeIf(old -> !old.isAlive());
      }
      threads.add(thread);
    }
  }

  private void work() {
    for (Call call = pull(); call != null; call = pull()) {
      Object element = call.element;
      try {
        budget.steps(STEPS_OF_A_CALL);
        finish(
            call.index,
            new Outcome(budget.within(() -> function.apply(element)), null, call.position));
      } catch (Throwable failure) {
        boolean locates =
            terms.locates && call.position != null && failure instanceof EvaluationException;
        finish(
            call.index,
            new Outcome(
                null,
                locates
                    ? Site.locate((EvaluationException) failure, String.valueOf(call.position))
                    : failure,
                null));
      }
    }
  }

  /** Null once this worker has left. */
  private @Nullable Call pull() {
    // Whoever holds the lock may be in a read that no interrupt ends, so closing must not wait for
    // it.
    Thread.interrupted();
    if (!locked(this::stays)) {
      return null;
    }
    try {
      pulling.lockInterruptibly();
    } catch (InterruptedException closing) {
      locked(this::leave);
      return null;
    }
    try {
      while (locked(this::stays)) {
        try {
          if (source.hasNext()) {
            Object element = source.next();
            String where = source.position();
            Call call = locked(() -> begin(element, where));
            if (call != null) {
              return call;
            }
          }
          locked(() -> exhausted = true);
        } catch (Throwable failure) {
          finish(locked(() -> started++), new Outcome(null, failure, null));
        }
      }
      return null;
    } finally {
      pulling.unlock();
      if (locked(() -> closed)) {
        closeSource();
      }
    }
  }

  private boolean stays() {
    return hasRoom() || leave();
  }

  private boolean leave() {
    workers--;
    changed.signalAll();
    return false;
  }

  private @Nullable Call begin(@Nullable Object element, @Nullable String where) {
    if (closed || exhausted) {
      return null;
    }
    Call call = new Call(started++, element, where);
    calling.put(Thread.currentThread(), call.index);
    try {
      hire();
    } catch (OutOfMemoryError noMoreThreads) {
      // Those that there are will do the work.
    }
    return call;
  }

  private void finish(long index, Outcome outcome) {
    lock.lock();
    try {
      calling.remove(Thread.currentThread());
      long place = terms.ordered ? index : finished++;
      outcomes.put(place, outcome);
      if (outcome.failure != null && place < firstFailure) {
        firstFailure = place;
        exhausted = true;
        calling.forEach(
            (thread, other) -> {
              if (other > index || !terms.ordered) {
                thread.interrupt();
              }
            });
      }
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }

  /** If a worker is still reading it, that worker closes it afterwards. */
  private void closeSource() {
    if (pulling.tryLock()) {
      try {
        source.close();
      } finally {
        pulling.unlock();
      }
    }
  }

  private <T extends @Nullable Object> T locked(Supplier<T> action) {
    lock.lock();
    try {
      return action.get();
    } finally {
      lock.unlock();
    }
  }
}
