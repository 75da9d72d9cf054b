package dev.threadx;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The clock that {@code retry} and {@code timeout} wait by. A test gives them one of its own. */
@FunctionalInterface
public interface Sleeper {
  /** Waits in real time. */
  Sleeper SYSTEM = time -> TimeUnit.NANOSECONDS.sleep(TimeUnit.NANOSECONDS.convert(time));

  /** Returns once the time has passed. */
  void sleep(Duration time) throws InterruptedException;
}
