package dev.threadx.compiler.library.io;

import dev.threadx.compiler.value.error.Marker;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Cuts input into lines at LF, CRLF or CR. A byte-order mark is no part of the first line. */
abstract class LineReader implements Closeable {
  static final char BYTE_ORDER_MARK = '\uFEFF';

  private final Closeable owned;

  LineReader(Closeable owned) {
    this.owned = owned;
  }

  /** Reads UTF-8, or UTF-16 where the first two bytes show it. */
  static LineReader of(InputStream bytes, Closeable owned) throws IOException {
    PushbackInputStream in = new PushbackInputStream(bytes, 2);
    byte[] head = in.readNBytes(2);
    in.unread(head);
    Charset wide = Utf8Stream.wideCharset(head);
    return wide == null
        ? new Utf8LineReader(head, bytes, owned)
        : new OfChars(new InputStreamReader(in, wide.newDecoder()), owned);
  }

  /** Moves to the next line, and says whether there is one. */
  abstract boolean advance() throws IOException;

  abstract String text() throws IOException;

  /** In bytes or in characters. */
  abstract int length();

  /** The line's JSON value, or {@link Marker#SKIP} for a blank line. */
  @Nullable Object json(Keys keys, Numerals numerals) throws IOException {
    String text = text();
    return text.isBlank() ? Marker.SKIP : Json.parse(text, keys, numerals);
  }

  @Override
  public void close() throws IOException {
    owned.close();
  }

  static final class OfChars extends LineReader {
    private final BufferedReader in;
    private boolean first = true;
    private String line = "";

    OfChars(Reader in, Closeable owned) {
      super(owned);
      this.in = in instanceof BufferedReader buffered ? buffered : new BufferedReader(in);
    }

    @Override
    boolean advance() throws IOException {
      String read = in.readLine();
      if (read != null) {
        line = first && read.indexOf(BYTE_ORDER_MARK) == 0 ? read.substring(1) : read;
        first = false;
      }
      return read != null;
    }

    @Override
    int length() {
      return line.length();
    }

    @Override
    String text() {
      return line;
    }
  }
}
