package dev.threadx.compiler.library.io;

import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.sequence.OneShot;
import dev.threadx.spi.Source;
import java.io.Closeable;
import java.io.File;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One of the things that text is read from. What the caller opened stays open. */
public record TextInput(Object source) {
  private static final int[] BYTE_ORDER_MARK = {0xEF, 0xBB, 0xBF};

  /** The inputs that a step's argument stands for. */
  static List<TextInput> allOf(@Nullable Object source) {
    if (source instanceof List<?> all && all.stream().allMatch(Source.class::isInstance)) {
      return all.stream().map(TextInput::new).toList();
    }
    if (source instanceof Path
        || source instanceof Source
        || source instanceof File
        || source instanceof CharSequence
        || source instanceof Reader
        || source instanceof InputStream) {
      return List.of(new TextInput(source instanceof File file ? file.toPath() : source));
    }
    throw Fault.of(
        "needs a path, a reader, an input stream or a string, but found "
            + Phrases.describe(source));
  }

  /** What positions call it; perhaps nothing. */
  public String name() {
    return source instanceof Source named ? named.name() : "";
  }

  /** What an error about all of it calls it. */
  public String title() {
    return source instanceof Path ? source.toString() : name().isEmpty() ? "the input" : name();
  }

  boolean hasBytes() {
    return !(source instanceof CharSequence || source instanceof Reader);
  }

  /** In bytes or characters; or -1 if that is not known. */
  long size() {
    try {
      return source instanceof Path path && Files.isRegularFile(path)
          ? Files.size(path)
          : source instanceof String text ? text.length() : -1;
    } catch (IOException e) {
      return 0; // Opening it will report this.
    }
  }

  LineReader lines() throws IOException {
    if (!hasBytes()) {
      return new LineReader.OfChars(chars(), () -> {});
    }
    InputStream in = bytes();
    try {
      return LineReader.of(in, owned(in));
    } catch (IOException | RuntimeException e) {
      owned(in).close();
      throw e;
    }
  }

  /** Its text as UTF-8, without a byte-order mark. */
  public InputStream utf8() throws IOException {
    InputStream raw = hasBytes() ? bytes() : new Utf8Stream(chars());
    Closeable owned = owned(raw);
    try {
      return new FilterInputStream(withoutMark(hasBytes() ? Utf8Stream.of(raw) : raw)) {
        @Override
        public void close() throws IOException {
          owned.close();
        }
      };
    } catch (IOException | RuntimeException e) {
      owned.close();
      throw e;
    }
  }

  public static Fault unreadable(String what, IOException e) {
    if (e instanceof CharacterCodingException) {
      return Fault.of("found bytes that are not valid text; save the file as UTF-8", e);
    }
    String reason = e.getMessage();
    if (e instanceof NoSuchFileException) {
      reason = "there is no such file";
    } else if (e instanceof AccessDeniedException) {
      reason = "permission is denied";
    } else if (e instanceof java.io.EOFException && reason == null) {
      reason = "it ends too soon";
    }
    return Fault.of("cannot read " + what + ": " + reason, e);
  }

  private static InputStream withoutMark(InputStream text) throws IOException {
    PushbackInputStream in = new PushbackInputStream(text, BYTE_ORDER_MARK.length);
    for (int i = 0; i < BYTE_ORDER_MARK.length; i++) {
      int next = in.read();
      if (next != BYTE_ORDER_MARK[i]) {
        if (next >= 0) {
          in.unread(next);
        }
        for (int j = i - 1; j >= 0; j--) {
          in.unread(BYTE_ORDER_MARK[j]);
        }
        break;
      }
    }
    return in;
  }

  private Closeable owned(InputStream opened) {
    return source instanceof InputStream ? () -> {} : opened;
  }

  private InputStream bytes() throws IOException {
    if (source instanceof InputStream in) {
      OneShot.use(in, "input stream");
      return in;
    }
    if (source instanceof Path path && Files.isDirectory(path)) {
      throw new IOException("it is a directory");
    }
    return source instanceof Source named ? named.open() : Files.newInputStream((Path) source);
  }

  private Reader chars() {
    if (source instanceof Reader reader) {
      OneShot.use(reader, "reader");
      return reader;
    }
    return new StringReader(source.toString());
  }
}
