package dev.threadx.compiler.library.io;

import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.budget.LazySequence;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Lookahead;
import dev.threadx.compiler.value.sequence.OneShot;
import dev.threadx.spi.Source;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines of a text, or the JSON values on them. Each pass opens a file anew, and closes it. */
public final class Lines implements LazySequence {
  /** A guess, which only decides whether a loop over the lines is worth compiling. */
  private static final int BYTES_IN_A_LINE = 100;

  /** Opening takes a buffer. */
  private static final int STEPS_TO_OPEN = 64;

  /** An input that is open. */
  record Part(LineReader reader, String name, long linesBefore) {}

  /** Whole lines of UTF-8 from the middle of an input. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Block(byte[] bytes, String name, long linesBefore) {}

  private final Object source;
  private final Site site;
  private final @Nullable Keys keys;
  private final Budget budget;
  private Object origin = this;

  /** Without {@code keys}, the elements are the lines themselves. */
  Lines(@Nullable Object source, Site site, @Nullable Keys keys, Budget budget) {
    this.budget = budget;
    if (!(source instanceof Path
        || source instanceof Source
        || source instanceof Block
        || (source instanceof List<?> all && all.stream().allMatch(Source.class::isInstance))
        || source instanceof File
        || source instanceof CharSequence
        || source instanceof Reader
        || source instanceof InputStream)) {
      throw Fault.of(
          "needs a path, a reader, an input stream or a string, but found "
              + Phrases.describe(source));
    }
    this.source = source instanceof File file ? file.toPath() : source;
    this.site = site;
    this.keys = keys;
  }

  Lines reading(Keys wanted) {
    if (keys == null) {
      return this;
    }
    Lines narrowed = new Lines(source, site, wanted, budget);
    narrowed.origin = origin;
    return narrowed;
  }

  @Override
  public Object origin() {
    return origin;
  }

  @Override
  public Cursor iterator() {
    return cursor();
  }

  private LineCursor cursor() {
    budget.steps(STEPS_TO_OPEN);
    Iterator<?> inputs = (source instanceof List<?> all ? all : List.of(source)).iterator();
    return new LineCursor(
        () -> inputs.hasNext() ? part(inputs.next()) : null,
        site,
        keys,
        budget,
        source instanceof CharSequence);
  }

  /** Whether it can be cut into {@link #pieces}. */
  public boolean hasBytes() {
    return !(source instanceof CharSequence || source instanceof Reader || source instanceof Block);
  }

  /** The same lines, as several {@code Lines} of many each. */
  public Cursor pieces() {
    LineCursor all = cursor();
    return new Lookahead() {
      @Override
      protected Object advance() {
        Block block = all.nextBlock();
        return block == null ? Marker.STOP : new Lines(block, site, keys, budget);
      }

      @Override
      public @Nullable String position() {
        return null;
      }

      @Override
      protected void release() {
        all.close();
      }
    };
  }

  private Part part(Object input) {
    String name = input instanceof Source named ? named.name() : "";
    try {
      return input instanceof Block block
          ? new Part(new Utf8LineReader(block.bytes), block.name, block.linesBefore)
          : new Part(open(input), name, 0);
    } catch (IOException e) {
      throw site.error(
          unreadable(
              input instanceof Path ? input.toString() : name.isEmpty() ? "the input" : name, e));
    } catch (Fault fault) {
      throw site.error(fault);
    }
  }

  @Override
  public long sizeHint() {
    if (source instanceof Path path) {
      try {
        return Files.isRegularFile(path) ? Files.size(path) / BYTES_IN_A_LINE : Long.MAX_VALUE;
      } catch (IOException e) {
        return 0; // Opening it will report this.
      }
    }
    return source instanceof String text ? text.length() / BYTES_IN_A_LINE : Long.MAX_VALUE;
  }

  @Override
  public Budget budget() {
    return budget;
  }

  @Override
  public String toString() {
    return "lines of " + (source instanceof Path ? source : Phrases.describe(source));
  }

  private static LineReader open(Object source) throws IOException {
    if (source instanceof Path path && Files.isDirectory(path)) {
      throw new IOException("it is a directory");
    }
    if (source instanceof Path || source instanceof Source) {
      InputStream in =
          source instanceof Source named ? named.open() : Files.newInputStream((Path) source);
      try {
        return LineReader.of(in, in);
      } catch (IOException | RuntimeException e) {
        in.close();
        throw e;
      }
    }
    // What the caller opened stays open.
    if (source instanceof InputStream in) {
      OneShot.use(in, "input stream");
      return LineReader.of(in, () -> {});
    }
    if (source instanceof Reader reader) {
      OneShot.use(reader, "reader");
      return new LineReader.OfChars(reader, () -> {});
    }
    return new LineReader.OfChars(new StringReader(source.toString()), () -> {});
  }

  static Fault unreadable(String what, IOException e) {
    String reason = e.getMessage();
    if (e instanceof NoSuchFileException) {
      reason = "there is no such file";
    } else if (e instanceof AccessDeniedException) {
      reason = "permission is denied";
    }
    return Fault.of("cannot read " + what + ": " + reason, e);
  }
}
