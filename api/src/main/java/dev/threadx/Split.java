package dev.threadx;

import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A pipeline over a sequence, cut so that any engine can run it in pieces: give each piece to
 * {@link #piece}, merge what comes back in the order of the pieces, and {@link #finish} that.
 *
 * <p>The result is that of the pipeline on the whole sequence, except that a sum of doubles may
 * round differently. A split is thread-safe, and serializes as its expression does. Each JVM
 * compiles it once.
 *
 * @param <R> the type of the result
 */
public final class Split<R extends @Nullable Object> implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * What some consecutive pieces gave. It can be sent to another JVM of the same release, if its
   * data is serializable. Applications don't implement it.
   */
  public interface Partial extends Serializable {
    /**
     * Takes in the result for the pieces that come next, which is used up, and gives this. Merging
     * is associative.
     */
    Partial merge(Partial later);

    /** What a piece failed with. {@link #finish} throws it, unless the pipeline stops before. */
    Optional<RuntimeException> failure();

    /** Whether no later piece can change the result, so that those need not run. */
    boolean isFinal();
  }

  private final Expr<R> pipeline;

  private Split(Expr<R> pipeline) {
    this.pipeline = pipeline;
  }

  /**
   * Cuts after the maps and filters that the pipeline starts with, and the fold after them if that
   * merges.
   */
  public static <R extends @Nullable Object> Split<R> of(Expr<R> pipeline) {
    return new Split<>(Objects.requireNonNull(pipeline, "pipeline"));
  }

  /**
   * Runs the first part on a sequence, which may be empty. A failure on its data is kept in the
   * result.
   */
  public Partial piece(Object sequence) {
    return Engines.get().runPiece(pipeline.tree(), sequence);
  }

  /** Runs the rest on the merge of all the pieces, which is used up. */
  @SuppressWarnings({"unchecked", "NullAway"}) // R may be null.
  public R finish(Partial merged) {
    return (R) Engines.get().runRest(pipeline.tree(), merged);
  }

  /**
   * Whether the first part ends in a fold. If not, a partial result holds all the elements that its
   * pieces gave.
   */
  public boolean folds() {
    return Engines.get().foldsInPieces(pipeline.tree());
  }

  @Override
  public String toString() {
    return pipeline.toString();
  }
}
