package dev.threadx.compiler.library.io;

import dev.threadx.LimitException;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Site;
import java.io.IOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The lines of a text, or the JSON values on them. */
public final class Lines extends TextRows {
  private final @Nullable Keys keys;
  private final Numerals numerals;
  private final @Nullable Block block;

  /** Without {@code keys}, the elements are the lines themselves. */
  Lines(
      @Nullable Object source,
      Site site,
      @Nullable Keys keys,
      Numerals numerals,
      boolean readsAhead) {
    super(source, site, readsAhead);
    this.keys = keys;
    this.numerals = numerals;
    this.block = null;
  }

  private Lines(Lines whole, @Nullable Keys keys, @Nullable Block block) {
    super(whole, block != null && whole.block == null);
    this.keys = keys;
    this.numerals = whole.numerals;
    this.block = block;
  }

  @Override
  protected Lines reading(Keys wanted) {
    return keys == null ? this : new Lines(this, wanted, block);
  }

  @Override
  protected TextCursor cursor() {
    return new Pass();
  }

  @Override
  protected Cutter cut(TextInput input, boolean fills) throws IOException {
    Blocks blocks = new Blocks(input.utf8(), input.name(), fills);
    return new Cutter() {
      @Override
      public @Nullable TextRows next() throws IOException {
        Block next = blocks.next(Blocks::afterLastBreak);
        return next == null ? null : new Lines(Lines.this, keys, next);
      }

      @Override
      public String position() {
        return blocks.position();
      }

      @Override
      public void close() throws IOException {
        blocks.close();
      }
    };
  }

  /** It has one input open at a time. */
  private final class Pass extends TextCursor {
    private final Iterator<TextInput> unread = inputs.iterator();
    private @Nullable LineReader reader;

    Pass() {
      if (block == null) {
        openNext();
      } else {
        reader = new Utf8LineReader(block);
        name = block.name();
        line = block.linesBefore();
      }
    }

    @Override
    protected @Nullable Object advance() {
      LineReader open = reader;
      if (open == null) {
        return Marker.STOP;
      }
      try {
        line++;
        if (!open.advance()) {
          length = 0;
          openNext();
          return Marker.SKIP;
        }
        length = open.length();
        account(length, keys != null);
        return keys == null ? open.text() : open.json(keys, numerals);
      } catch (IOException e) {
        throw failure(TextInput.unreadable("the input", e), position());
      } catch (Fault fault) {
        throw failure(fault, position());
      } catch (LimitException e) {
        throw Input.isOfOneText(e)
            ? new LimitException(e.getMessage() + " (" + position() + ")")
            : e;
      }
    }

    @Override
    protected void release() {
      LineReader open = reader;
      reader = null;
      shut(open);
    }

    private void openNext() {
      release();
      if (unread.hasNext()) {
        TextInput input = unread.next();
        reader = open(input, TextInput::lines);
        name = input.name();
        line = 0;
      }
    }
  }
}
