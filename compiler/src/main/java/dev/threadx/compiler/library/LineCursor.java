package dev.threadx.compiler.library;

import dev.threadx.EvaluationException;
import dev.threadx.compiler.value.Budget;
import dev.threadx.compiler.value.Cursor;
import dev.threadx.compiler.value.Fault;
import dev.threadx.compiler.value.Marker;
import dev.threadx.compiler.value.Sequences;
import dev.threadx.compiler.value.Site;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** One pass over {@link Lines}. Its errors name the line. */
final class LineCursor implements Cursor {
  private final LineReader reader;
  private final Site site;
  private final @Nullable Keys keys;
  private final Budget budget;
  private final boolean inMemory;
  private long line;
  private boolean closed;
  private @Nullable Object next = Marker.SKIP;

  /** Text that is in memory is paid for. Any other is input, and earns. */
  LineCursor(LineReader reader, Site site, @Nullable Keys keys, Budget budget, boolean inMemory) {
    this.budget = budget;
    this.inMemory = inMemory;
    this.reader = reader;
    this.site = site;
    this.keys = keys;
  }

  @Override
  public boolean hasNext() {
    try {
      while (next == Marker.SKIP && !closed) {
        line++;
        if (!reader.advance()) {
          close();
        } else {
          account();
          next = keys == null ? reader.text() : reader.json(keys);
        }
      }
      return next != Marker.SKIP;
    } catch (CharacterCodingException e) {
      throw fail(Fault.of("found bytes that are not valid text; save the file as UTF-8", e));
    } catch (IOException e) {
      throw fail(Lines.unreadable("the input", e));
    } catch (Fault fault) {
      throw fail(fault);
    }
  }

  @Override
  public @Nullable Object next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Object element = next;
    next = Marker.SKIP;
    return element;
  }

  @Override
  public String position() {
    return "line " + line;
  }

  @Override
  public int length() {
    return reader.length();
  }

  private void account() {
    if (inMemory) {
      budget.steps(1);
      budget.chars(reader.length());
      budget.cells(keys == null ? 0 : reader.length());
    } else {
      budget.earn(reader.length());
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      try {
        reader.close();
      } catch (IOException e) {
        throw site.error(Lines.unreadable("the input", e));
      }
    }
  }

  private EvaluationException fail(Fault fault) {
    EvaluationException error = Site.locate((EvaluationException) site.error(fault), position());
    Sequences.abandon(error, this);
    return error;
  }
}
