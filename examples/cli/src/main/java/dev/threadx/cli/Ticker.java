package dev.threadx.cli;

import dev.threadx.cli.in.Meter;
import dev.threadx.cli.out.Output;
import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** While a run lasts, shows the rows so far and, on a terminal, how far it has come. */
final class Ticker {
  private static final int TICK_MILLIS = 100;
  private static final int TICKS_BEFORE_PROGRESS = 10;
  private static final int TICKS_OF_A_PAUSE = 3;
  private static final String ERASE = "\r\u001b[K";

  private final Meter meter;
  private final PrintWriter err;
  private final boolean terminal;
  private final CountDownLatch stopped = new CountDownLatch(1);
  private boolean showing;
  private int ticks;
  private int waiting;
  private long lastBytes;

  Ticker(Meter meter, PrintWriter err, boolean terminal) {
    this.meter = meter;
    this.err = err;
    this.terminal = terminal;
  }

  void start(Output output) {
    Thread thread =
        new Thread(
            () -> {
              try {
                while (!stopped.await(TICK_MILLIS, TimeUnit.MILLISECONDS)) {
                  output.flush(tick());
                }
              } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
              }
            },
            "threadx ticker");
    thread.setDaemon(true);
    thread.start();
  }

  /** Says whether the input has paused. */
  synchronized boolean tick() {
    long bytes = meter.bytes();
    waiting = meter.isWaiting() && bytes == lastBytes ? waiting + 1 : 0;
    lastBytes = bytes;
    if (++ticks >= TICKS_BEFORE_PROGRESS
        && terminal
        && meter.total() > 0
        && stopped.getCount() > 0) {
      long pass = Math.max(bytes - 1, 0) / meter.total();
      err.print(
          ERASE
              + "threadx: "
              + (bytes - pass * meter.total()) * 100 / meter.total()
              + "% of "
              + (meter.total() >> 20)
              + " MiB"
              + (pass > 0 ? ", pass " + (pass + 1) : ""));
      err.flush();
      showing = true;
    }
    return waiting >= TICKS_OF_A_PAUSE;
  }

  /** Call it before anything else goes to the terminal. */
  synchronized void erase() {
    if (showing) {
      err.print(ERASE);
      err.flush();
      showing = false;
    }
  }

  synchronized void stop() {
    stopped.countDown();
    erase();
  }
}
