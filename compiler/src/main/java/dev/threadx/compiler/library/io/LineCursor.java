package dev.threadx.compiler.library.io;

import dev.threadx.EvaluationException;
import dev.threadx.LimitException;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Lookahead;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import org.jspecify.annotations.Nullable;

/** One pass over {@link Lines}. Its errors name the line. */
final class LineCursor extends Lookahead {
  private static final int BYTES_IN_A_PIECE = 1 << 18;

  /** Where the lines come from. It has one input open at a time. */
  interface Inputs {
    /** Null after the last. */
    Lines.@Nullable Part next();
  }

  private final Inputs inputs;
  private final Site site;
  private final @Nullable Keys keys;
  private final Budget budget;
  private final boolean inMemory;
  private Lines.@Nullable Part part;
  private String name = "";
  private long line;
  private int length;
  private @Nullable RuntimeException putOff;

  /** Text that is in memory is paid for. Any other is input, and earns. */
  LineCursor(Inputs inputs, Site site, @Nullable Keys keys, Budget budget, boolean inMemory) {
    this.inputs = inputs;
    this.site = site;
    this.keys = keys;
    this.budget = budget;
    this.inMemory = inMemory;
    openNext();
  }

  @Override
  protected @Nullable Object advance() {
    if (part == null) {
      return Marker.STOP;
    }
    LineReader reader = part.reader();
    try {
      if (!nextLine(reader)) {
        openNext();
        return Marker.SKIP;
      }
      account();
      return keys == null ? reader.text() : reader.json(keys);
    } catch (IOException | Fault e) {
      throw failure(e);
    } catch (LimitException e) {
      throw Input.isOfOneText(e) ? new LimitException(e.getMessage() + " (" + position() + ")") : e;
    }
  }

  /** The next many lines, not yet decoded; or null at the end. */
  Lines.@Nullable Block nextBlock() {
    ByteArrayOutputStream bytes =
        new ByteArrayOutputStream(BYTES_IN_A_PIECE + BYTES_IN_A_PIECE / 8);
    while (putOff == null && part != null) {
      long before = line;
      boolean more = true;
      try {
        while (bytes.size() < BYTES_IN_A_PIECE && (more = nextLine(part.reader()))) {
          part.reader().copyTo(bytes);
        }
      } catch (IOException e) {
        // The lines before it come first.
        putOff = failure(e);
      }
      if (bytes.size() > 0) {
        line -= more ? 0 : 1;
        return new Lines.Block(bytes.toByteArray(), name, before);
      }
      if (putOff == null) {
        openNext();
      }
    }
    if (putOff != null) {
      throw putOff;
    }
    return null;
  }

  @Override
  public String position() {
    return "line " + line + (name.isEmpty() ? "" : " of " + name);
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  protected void release() {
    Lines.Part open = part;
    part = null;
    try {
      if (open != null) {
        open.reader().close();
      }
    } catch (IOException e) {
      throw site.error(Lines.unreadable("the input", e));
    }
  }

  private boolean nextLine(LineReader reader) throws IOException {
    line++;
    boolean more = reader.advance();
    length = more ? reader.length() : 0;
    return more;
  }

  private void openNext() {
    release();
    part = inputs.next();
    if (part != null) {
      name = part.name();
      line = part.linesBefore();
    }
  }

  private void account() {
    if (inMemory) {
      budget.steps(1);
      budget.chars(length);
      budget.cells(keys == null ? 0 : length);
    } else {
      budget.earn(length);
    }
  }

  private EvaluationException failure(Exception e) {
    Fault fault =
        e instanceof CharacterCodingException
            ? Fault.of("found bytes that are not valid text; save the file as UTF-8", e)
            : e instanceof IOException problem ? Lines.unreadable("the input", problem) : (Fault) e;
    return Site.locate((EvaluationException) site.error(fault), position());
  }
}
