package dev.threadx.compiler.value.adapt;

import dev.threadx.EvaluationException;
import dev.threadx.spi.RowCursor;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/** The items of a publisher. Each pass subscribes, waits for them, and cancels if it ends early. */
record Published(Flow.Publisher<?> publisher) implements Iterable<Object> {
  /** The most items that are asked for and not yet taken. */
  private static final int AHEAD = 256;

  static Object of(Object publisher) {
    return new Published((Flow.Publisher<?>) publisher);
  }

  @Override
  public Iterator<Object> iterator() {
    Reader reader = new Reader();
    publisher.subscribe(reader);
    return reader;
  }

  private record Started(Flow.Subscription subscription) {}

  private record Ended(@Nullable Throwable failure) {}

  private static final class Reader implements Flow.Subscriber<Object>, RowCursor<Object> {
    private final BlockingQueue<Object> signals = new LinkedBlockingQueue<>();
    private volatile Flow.@Nullable Subscription subscription;
    private volatile boolean closed;
    private @Nullable Object next;
    private int taken;

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
      if (closed) {
        given.cancel();
      }
      signals.add(new Started(given));
    }

    @Override
    public void onNext(Object item) {
      signals.add(item);
    }

    @Override
    public void onError(Throwable failure) {
      signals.add(new Ended(failure));
    }

    @Override
    public void onComplete() {
      signals.add(new Ended(null));
    }

    @Override
    public boolean hasNext() {
      while (next == null && !closed) {
        Object signal = take();
        if (signal instanceof Started started) {
          started.subscription.request(AHEAD);
        } else if (signal instanceof Ended ended) {
          closed = true;
          if (ended.failure != null) {
            throw ended.failure instanceof RuntimeException || ended.failure instanceof Error
                ? Unchecked.<RuntimeException>rethrow(ended.failure)
                : new EvaluationException("The publisher failed: " + ended.failure, ended.failure);
          }
        } else {
          next = signal;
          if (++taken == AHEAD / 2) {
            taken = 0;
            Objects.requireNonNull(subscription).request(AHEAD / 2);
          }
        }
      }
      return next != null;
    }

    @Override
    public Object next() {
      Object item = hasNext() ? next : null;
      if (item == null) {
        throw new NoSuchElementException();
      }
      next = null;
      return item;
    }

    @Override
    public @Nullable String position() {
      return null;
    }

    @Override
    public void close() {
      boolean open = !closed;
      closed = true;
      Flow.Subscription own = subscription;
      if (open && own != null) {
        own.cancel();
      }
    }

    private Object take() {
      try {
        return signals.take();
      } catch (InterruptedException e) {
        close();
        Thread.currentThread().interrupt();
        throw new EvaluationException(
            "Waiting for the publisher stopped, because the thread was interrupted", e);
      }
    }
  }
}
