package dev.threadx.compiler.library.io;

import dev.threadx.EvaluationException;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Lookahead;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of some inputs, or of one block. Each pass opens a file anew, and closes it. */
public abstract class TextRows implements LazySequence {
  /** A guess, which only decides whether a loop over the rows is worth compiling. */
  private static final int BYTES_IN_A_ROW = 100;

  /** Opening takes a buffer. */
  private static final int STEPS_TO_OPEN = 64;

  /** An input that is open, and is being cut. */
  public interface Cutter extends Closeable {
    /** The next piece, or null at the end. */
    @Nullable TextRows next() throws IOException;

    /** Where that starts. */
    String position();
  }

  /** None for a piece. */
  protected final List<TextInput> inputs;

  protected final Site site;
  protected final Budget budget;

  /** Whether it is text in memory, which is paid for. Any other is input, and earns. */
  private final boolean inMemory;

  private final boolean readsAhead;
  private final Object origin;

  protected TextRows(@Nullable Object source, Site site, boolean readsAhead) {
    this.inputs = TextInput.allOf(source);
    this.site = site;
    this.budget = Budget.current();
    this.inMemory = source instanceof CharSequence;
    this.readsAhead = readsAhead && !budget.isLimited();
    this.origin = this;
  }

  /** Another reading of the same rows, or else a piece of them. */
  protected TextRows(TextRows whole, boolean piece) {
    this.inputs = piece ? List.of() : whole.inputs;
    this.site = whole.site;
    this.budget = whole.budget;
    this.inMemory = whole.inMemory;
    this.readsAhead = whole.readsAhead;
    this.origin = piece ? this : whole.origin;
  }

  /** The same rows, with only these keys sure to be in them. */
  protected abstract TextRows reading(Keys keys);

  /** A pass on the calling thread. */
  protected abstract TextCursor cursor();

  protected abstract Cutter cut(TextInput input, boolean fills) throws IOException;

  /** Whether it has {@link #pieces}. */
  public boolean canBeCut() {
    return !inputs.isEmpty() && inputs.stream().allMatch(TextInput::hasBytes);
  }

  @Override
  public final Cursor iterator() {
    budget.steps(STEPS_TO_OPEN);
    return readsAhead && ReadAhead.PAYS && canBeCut() ? new ReadAhead(pieces(true)) : cursor();
  }

  /** The same rows, as several {@code TextRows} of many each. */
  public final Cursor pieces() {
    budget.steps(STEPS_TO_OPEN);
    return pieces(true);
  }

  protected final Cursor pieces(boolean fills) {
    Iterator<TextInput> unread = inputs.iterator();
    return new Lookahead() {
      private @Nullable Cutter open;

      @Override
      protected Object advance() {
        Cutter cutter = open;
        if (cutter == null) {
          open = unread.hasNext() ? open(unread.next(), input -> cut(input, fills)) : null;
          return open == null ? Marker.STOP : Marker.SKIP;
        }
        try {
          TextRows piece = cutter.next();
          if (piece != null) {
            return piece;
          }
        } catch (IOException e) {
          throw failure(TextInput.unreadable("the input", e), cutter.position());
        }
        release();
        return Marker.SKIP;
      }

      @Override
      public @Nullable String position() {
        return null;
      }

      @Override
      protected void release() {
        Cutter cutter = open;
        open = null;
        shut(cutter);
      }
    };
  }

  /** Makes something of an input. */
  interface Opener<T> {
    T open(TextInput input) throws IOException;
  }

  final <T> T open(TextInput input, Opener<T> opener) {
    try {
      return opener.open(input);
    } catch (IOException e) {
      throw site.error(TextInput.unreadable(input.title(), e));
    } catch (Fault fault) {
      throw site.error(fault);
    }
  }

  final void shut(@Nullable Closeable input) {
    try {
      if (input != null) {
        input.close();
      }
    } catch (IOException e) {
      throw site.error(TextInput.unreadable("the input", e));
    }
  }

  public final EvaluationException failure(Fault fault, String position) {
    return Site.locate((EvaluationException) site.error(fault), position);
  }

  /** Pays for a row of this length, or earns by it. One that is parsed has parts. */
  public final void account(int length, boolean parsed) {
    if (inMemory) {
      budget.steps(1);
      budget.chars(length);
      budget.cells(parsed ? length : 0);
    } else {
      budget.earn(length);
    }
  }

  @Override
  public final Object origin() {
    return origin;
  }

  @Override
  public final long sizeHint() {
    long size = inputs.size() == 1 ? inputs.get(0).size() : -1;
    return size < 0 ? Long.MAX_VALUE : size / BYTES_IN_A_ROW;
  }

  @Override
  public final Budget budget() {
    return budget;
  }

  @Override
  public final String toString() {
    Object source = inputs.size() == 1 ? inputs.get(0).source() : inputs;
    return "lines of " + (source instanceof java.nio.file.Path ? source : Phrases.describe(source));
  }
}
