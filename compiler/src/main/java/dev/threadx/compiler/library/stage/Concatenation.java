package dev.threadx.compiler.library.stage;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Pass;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** One pass over several sequences in turn. It opens each when it gets there. */
final class Concatenation implements Cursor {
  private final Iterator<?> rest;
  private final Budget budget;
  private final Site site;
  private Pass current;
  private boolean ready;
  private boolean closed;

  Concatenation(Object first, Iterator<?> rest, Budget budget, Site site) {
    this.rest = rest;
    this.budget = budget;
    this.site = site;
    budget.opened();
    try {
      current = new Pass(first, budget);
    } catch (Throwable failure) {
      rest.forEachRemaining(other -> Sequences.discardAfter(failure, other));
      throw failure;
    }
  }

  @Override
  public boolean hasNext() {
    return current.hasListed() || search();
  }

  @Override
  public @Nullable Object next() {
    return current.hasListed() ? current.nextListed() : pull();
  }

  private boolean search() {
    try {
      boolean more = !closed && (ready || current.hasNext() || openNext());
      ready = more && !current.hasListed();
      return more;
    } catch (Throwable failure) {
      Sequences.abandon(failure, this);
      throw failure;
    }
  }

  private @Nullable Object pull() {
    if (closed || (!ready && !hasNext())) {
      throw new NoSuchElementException();
    }
    ready = false;
    try {
      return current.next();
    } catch (Throwable failure) {
      Sequences.abandon(failure, this);
      throw failure;
    }
  }

  private boolean openNext() {
    while (rest.hasNext()) {
      current.close();
      try {
        current = new Pass(rest.next(), budget);
      } catch (Fault fault) {
        throw site.error(fault);
      }
      if (current.hasNext()) {
        return true;
      }
    }
    close();
    return false;
  }

  /** In the sequence that it is in. */
  @Override
  public String position() {
    return current.position();
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      budget.closed();
      try {
        current.close();
      } finally {
        discardRest();
      }
    }
  }

  private void discardRest() {
    long count = 0;
    for (; rest.hasNext(); count++) {
      Sequences.discard(rest.next());
    }
    budget.steps(count);
  }
}
