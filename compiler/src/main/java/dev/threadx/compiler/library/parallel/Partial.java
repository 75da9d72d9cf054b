package dev.threadx.compiler.library.parallel;

import dev.threadx.EvaluationException;
import dev.threadx.Split;
import dev.threadx.compiler.library.contract.Sink;
import dev.threadx.compiler.library.fold.Total;
import dev.threadx.compiler.library.io.TextRows;
import dev.threadx.compiler.library.scalar.Core;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Lookahead;
import dev.threadx.compiler.value.sequence.Pass;
import dev.threadx.compiler.value.sequence.Range;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What some consecutive pieces gave: totals or elements, and perhaps a failure. The failure is kept
 * as data, since a sequential run might have stopped before it.
 */
public final class Partial implements Split.Partial {
  private static final long serialVersionUID = 1;

  private @Nullable Total totals;
  private final ArrayList<@Nullable Object> elements = new ArrayList<>();
  private @Nullable RuntimeException failure;

  /** The length of the pieces, which errors in later ones count on from. */
  private long length;

  private boolean used;

  /** The elements after those, if there were too many to hold. Only a {@link Replay} reads them. */
  private transient @Nullable Cursor rest;

  /** Tells the results of one pipeline from those of another. */
  private int origin;

  Partial() {}

  public Partial from(int pipeline) {
    origin = pipeline;
    return this;
  }

  public Partial requireFrom(int pipeline) {
    if (origin != pipeline) {
      throw new IllegalArgumentException("This partial result is of another pipeline");
    }
    return this;
  }

  /** {@code part} gives a {@link Total}, or a sequence. */
  public static Partial of(Function<@Nullable Object, ?> part, @Nullable Object piece) {
    return of(part, piece, Integer.MAX_VALUE);
  }

  /** It stops after the {@code most} elements, and must then be replayed or {@link #close}d. */
  static Partial of(Function<@Nullable Object, ?> part, @Nullable Object piece, int most) {
    Partial partial = new Partial();
    try {
      Object result = part.apply(partial.counting(Views.plain(piece)));
      if (result instanceof Total total) {
        partial.totals = total;
      } else {
        partial.collect(new Pass(result, Budget.NONE), most);
      }
    } catch (Fault fault) {
      partial.failure = new EvaluationException("A piece " + fault.getMessage(), fault.getCause());
    } catch (RuntimeException e) {
      partial.failure = e;
    }
    return partial;
  }

  private void collect(Cursor found, int most) {
    try {
      while (elements.size() < most && found.hasNext()) {
        elements.add(found.next());
      }
    } catch (RuntimeException | Error e) {
      Sequences.abandon(e, found);
      throw e;
    }
    rest = found;
    if (elements.size() < most) {
      close();
    }
  }

  void close() {
    Cursor open = rest;
    rest = null;
    if (open != null) {
      open.close();
    }
  }

  /** Puts the next of the elements that were left in place of those that are held. */
  private boolean refill() {
    Cursor open = rest;
    if (open == null) {
      return false;
    }
    rest = null;
    elements.clear();
    try {
      collect(open, 1);
    } catch (RuntimeException e) {
      failure = e;
    }
    return true;
  }

  static Partial failed(RuntimeException failure) {
    Partial partial = new Partial();
    partial.failure = failure;
    return partial;
  }

  /**
   * What the rest of the pipeline starts from: the totals, or the elements and then the failure.
   */
  public static Object open(Object merged, boolean folds) {
    Partial partial = ((Partial) merged).usable();
    partial.used = true;
    if (folds && partial.failure != null && !partial.mayOverflowFirst()) {
      throw partial.failure;
    }
    if (folds) {
      return Objects.requireNonNull(partial.totals);
    }
    return partial.failure == null
        ? partial.elements
        : new Replay(() -> List.of(partial).iterator(), Budget.NONE);
  }

  @Override
  public Partial merge(Split.Partial next) {
    Partial later = ((Partial) next).requireFrom(origin).usable();
    later.used = true;
    if (usable().isFinal()) {
      return this;
    }
    try {
      if (totals != null && later.totals != null) {
        totals.merge(later.totals);
      }
      elements.addAll(later.elements);
      failure = later.failure == null ? null : Site.shift(later.failure, length);
    } catch (RuntimeException e) {
      failure = e;
    }
    length += later.length;
    return this;
  }

  @Override
  public Optional<RuntimeException> failure() {
    return Optional.ofNullable(failure);
  }

  @Override
  public boolean isFinal() {
    return failure != null || (totals != null && totals.next() == null && totals.isSettled());
  }

  /** Whether the sum of the pieces before the failure is an error itself, or too rough to tell. */
  private boolean mayOverflowFirst() {
    return totals != null
        && totals.next() == null
        && totals.value() instanceof Sink sink
        && sink.mayHaveFailed();
  }

  private Partial usable() {
    if (used) {
      throw new IllegalStateException(
          "This partial result has been merged into another, or finished");
    }
    return this;
  }

  private @Nullable Object counting(@Nullable Object piece) {
    if (piece instanceof Collection<?>
        || piece instanceof Range
        || (piece != null && piece.getClass().isArray())) {
      length = piece instanceof Range range ? range.size() : Core.len(piece);
      return piece;
    }
    if (piece == null || piece instanceof TextRows || !Sequences.isSequence(piece)) {
      return piece;
    }
    Iterator<?> source = Sequences.iterate(piece);
    return new Cursor() {
      @Override
      public boolean hasNext() {
        return source.hasNext();
      }

      @Override
      public @Nullable Object next() {
        length++;
        return source.next();
      }

      @Override
      public String position() {
        return Sequences.position(source, length);
      }

      @Override
      public void close() {
        Sequences.close(source);
      }
    };
  }

  /** The elements of some partials, in turn, up to the first failure. */
  record Replay(Supplier<Iterator<?>> partials, Budget budget) implements LazySequence {
    @Override
    public Cursor iterator() {
      Iterator<?> later = partials.get();
      return new Lookahead() {
        private Partial current = new Partial();
        private int index;
        private long before;

        @Override
        protected @Nullable Object advance() {
          if (index < current.elements.size()) {
            return current.elements.get(index++);
          }
          if (current.refill()) {
            index = 0;
            return Marker.SKIP;
          }
          if (current.failure != null) {
            throw Site.shift(current.failure, before);
          }
          if (!later.hasNext()) {
            return Marker.STOP;
          }
          before += current.length;
          current = (Partial) Objects.requireNonNull(later.next());
          index = 0;
          return Marker.SKIP;
        }

        @Override
        public @Nullable String position() {
          return null;
        }

        @Override
        protected void release() {
          try {
            current.close();
          } finally {
            Sequences.close(later);
          }
        }
      };
    }

    @Override
    public long sizeHint() {
      return Long.MAX_VALUE;
    }

    @Override
    public String toString() {
      return "lazy sequence (pieces)";
    }
  }
}
