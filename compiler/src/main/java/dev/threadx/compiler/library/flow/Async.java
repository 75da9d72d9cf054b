package dev.threadx.compiler.library.flow;

import dev.threadx.EvaluationException;
import dev.threadx.compiler.value.adapt.Unchecked;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Interrupts;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Starts threads, and waits for results. */
public final class Async {
  private static final ThreadFactory THREADS = factory();

  private Async() {}

  /** The value of a stage. A wait that is interrupted cancels it. */
  public static @Nullable Object await(@Nullable Object value) {
    if (!(value instanceof CompletionStage<?> stage)) {
      return value;
    }
    CompletableFuture<@Nullable Object> own = new CompletableFuture<>();
    CompletionStage<?> unused =
        stage.handle(
            (result, failure) ->
                failure == null
                    ? own.complete(result)
                    : own.completeExceptionally(new Failed(failure)));
    try {
      return await(own.get());
    } catch (InterruptedException e) {
      cancel(stage);
      throw Interrupts.stopped(e);
    } catch (ExecutionException e) {
      Throwable cause = e;
      while (cause.getCause() != null
          && (cause instanceof Failed
              || cause instanceof ExecutionException
              || cause instanceof CompletionException)) {
        cause = cause.getCause();
      }
      if (cause instanceof RuntimeException || cause instanceof Error) {
        throw Unchecked.rethrow(cause);
      }
      throw Fault.of("failed with " + cause, cause);
    }
  }

  /** Runs the work on a thread of its own, which completing the future in any way interrupts. */
  public static CompletableFuture<@Nullable Object> run(Supplier<?> work) {
    CompletableFuture<@Nullable Object> future = new CompletableFuture<>();
    Thread thread =
        thread(
            () -> {
              try {
                future.complete(future.isDone() ? null : Settled.of(work.get()));
              } catch (Fault fault) {
                future.completeExceptionally(
                    new EvaluationException("The result " + fault.getMessage(), fault.getCause()));
              } catch (Throwable failure) {
                future.completeExceptionally(failure);
              }
            });
    CompletionStage<?> unused =
        future.whenComplete(
            (result, failure) -> {
              if (!thread.equals(Thread.currentThread())) {
                thread.interrupt();
              }
            });
    thread.start();
    return future;
  }

  /** A thread that is not started yet. None is pooled, so none outlives its work. */
  static Thread thread(Runnable work) {
    Thread thread = THREADS.newThread(work);
    thread.setName("threadx");
    thread.setDaemon(true);
    return thread;
  }

  /** Waits for a thread to end; for ever, with 0. An interrupt is kept for later. */
  static void join(Thread thread, long millis) {
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(millis);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private static void cancel(CompletionStage<?> stage) {
    try {
      stage.toCompletableFuture().cancel(true);
    } catch (UnsupportedOperationException cannotBeCancelled) {
      // So it is left to run.
    }
  }

  private static ThreadFactory factory() {
    try {
      Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
      return (ThreadFactory)
          Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
    } catch (ReflectiveOperationException beforeJava21) {
      return Thread::new;
    }
  }

  /** Keeps a future from treating a cancellation that it is given as its own. */
  private static final class Failed extends RuntimeException {
    private static final long serialVersionUID = 1;

    Failed(Throwable cause) {
      super(null, cause, false, false);
    }
  }
}
