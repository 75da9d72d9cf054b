package dev.threadx.compiler.emit.jvm;

import dev.threadx.spi.Engine;
import java.io.Serializable;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The parent of a class that serves all expressions of one shape. Each instance has the constants
 * of one. Where that would be faster, an instance that stays in use gets a class of its own, and
 * passes its calls on to that.
 */
@SuppressWarnings("serial") // It is replaced by its origin.
public abstract class Shared implements Serializable {
  /** Making a class and warming it up costs a few percent of this, at most. */
  private static final long KEPT_NANOS = TimeUnit.SECONDS.toNanos(1);

  private static final int CALLS_BETWEEN_LOOKS = 1024;

  /** Makes an expression's own class. */
  public interface Promoter {
    Object promote(Engine.Origin origin);
  }

  protected Object[] constants = {};
  private Engine.@Nullable Origin origin;
  private @Nullable Promoter promoter;

  // Racy: a lost count only delays the class, and a second class does no harm.
  private @Nullable Object own;
  private int calls;
  private long firstLook;

  protected Shared() {}

  /** The same code for these constants. */
  public final Object forConstants(Object[] values, Engine.Origin source, Promoter maker) {
    Shared bound = newShared();
    bound.constants = values;
    bound.origin = source;
    bound.promoter = maker;
    // As for final fields: an expression publishes it by a race.
    VarHandle.releaseFence();
    return bound;
  }

  /** The code itself, where the interface is {@code Function}. Any other has its own parameters. */
  public abstract @Nullable Object runShared(@Nullable Object x, Object[] values);

  protected abstract Shared newShared();

  /** Counts a call, and gives the function that should take it; or null, if this one should. */
  protected final @Nullable Object ownFunction() {
    Object function = own;
    return function != null || ++calls % CALLS_BETWEEN_LOOKS != 0 ? function : look();
  }

  protected final @Nullable Object writeReplace() {
    return origin;
  }

  private @Nullable Object look() {
    long now = System.nanoTime();
    if (firstLook == 0) {
      firstLook = now;
    } else if (now - firstLook > KEPT_NANOS) {
      own = Objects.requireNonNull(promoter).promote(Objects.requireNonNull(origin));
    }
    return own;
  }
}
