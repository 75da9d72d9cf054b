package dev.threadx.compiler.value.budget;

import dev.threadx.LimitException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The part of a {@link Budget} that few evaluations need: threads, waiting, and what it has made.
 */
public final class Allowance {
  private static final int MOST_THREADS = 64;
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);
  private static final int MOST_REMEMBERED = 64;

  private final Map<Class<?>, Object> kept = new HashMap<>();
  private final Set<Object> prepared = new HashSet<>();
  private long threads;
  private Duration waited = Duration.ZERO;

  Allowance() {}

  /** Takes threads; or, with a negative count, gives them back. */
  public static void threads(Budget budget, long count) {
    if (budget.isLimited()) {
      budget.share().extras().addThreads(count);
    }
  }

  public static void sleep(Budget budget, Duration time) {
    if (budget.isLimited()) {
      budget.extras().addWait(time);
    }
  }

  /** The evaluation's one object of this class. */
  public synchronized <T> T kept(Class<T> type, Supplier<T> make) {
    return type.cast(kept.computeIfAbsent(type, unused -> make.get()));
  }

  synchronized boolean remembers(Object thing) {
    return prepared.size() < MOST_REMEMBERED ? !prepared.add(thing) : prepared.contains(thing);
  }

  private synchronized void addThreads(long count) {
    if (count > MOST_THREADS - threads) {
      throw new LimitException(
          "The evaluation is over the limit of "
              + MOST_THREADS
              + " threads at once; Options.trusted() lifts it");
    }
    threads += count;
  }

  private synchronized void addWait(Duration time) {
    if (time.compareTo(LONGEST_WAIT.minus(waited)) > 0) {
      throw new LimitException(
          "The evaluation is over the limit of "
              + LONGEST_WAIT.toSeconds()
              + " seconds of waiting; Options.trusted() lifts it");
    }
    waited = waited.plus(time);
  }
}
