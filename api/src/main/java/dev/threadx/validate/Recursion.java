package dev.threadx.validate;

import dev.threadx.EvaluationException;
import dev.threadx.Expr;
import dev.threadx.LimitException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A schema that contains itself, as a function, since a tree cannot. Its name is in stored streams.
 */
final class Recursion implements Function<@Nullable Object, @Nullable Object>, Serializable {
  private static final long serialVersionUID = 1;
  private static final int DEEPEST = 100;
  private static final ThreadLocal<int[]> DEPTH = ThreadLocal.withInitial(() -> new int[1]);

  private final String name;

  /** Null for a reference that nothing is around yet. */
  private final @Nullable Schema body;

  private final HashMap<String, Recursion> named;

  /** Racy, since any that is built will do. */
  private transient @Nullable Expr<?> verdict;

  Recursion(String name, @Nullable Schema body, Map<String, Recursion> outer) {
    this.name = name;
    this.body = body;
    named = new HashMap<>(outer);
    named.put(name, this);
  }

  @Override
  public @Nullable Object apply(@Nullable Object value) {
    if (body == null) {
      throw new IllegalStateException(
          "The validator that stands for " + name + " works only inside the result of recursive");
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new EvaluationException(
          "The validation stopped, because its thread was interrupted", new InterruptedException());
    }
    Expr<?> own = verdict;
    own = own != null ? own : new Verdicts(named).of(body);
    verdict = own;
    int[] depth = DEPTH.get();
    try {
      if (++depth[0] > DEEPEST) {
        throw new LimitException(
            "The value is over the nesting limit of "
                + DEEPEST
                + " levels of "
                + name
                + ", or holds itself");
      }
      return own.apply(value);
    } finally {
      depth[0]--;
    }
  }
}
