package dev.threadx.compiler.optimize.runtime;

import dev.threadx.compiler.link.Operation;
import dev.threadx.compiler.link.Traits;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The results of inner loops, for one run of the outer. Running it is the alarm that drops them.
 */
public final class Hoisted implements Runnable {
  private final @Nullable Object[] values;
  private boolean spoiled;

  private Hoisted(int count) {
    values = new Object[count];
  }

  public static Hoisted start(int count) {
    return new Hoisted(count);
  }

  /** Null if it has to be computed. */
  public @Nullable Object kept(int index) {
    return values[index];
  }

  /** Gives the value back. One that can change is kept only if it is only read. */
  public @Nullable Object keep(int index, @Nullable Object value, boolean onlyRead) {
    if (!spoiled && (onlyRead || Traits.isInert(Operation.classOf(value)))) {
      values[index] = value;
    }
    return value;
  }

  @Override
  public void run() {
    spoiled = true;
    Arrays.fill(values, null);
  }
}
