package dev.threadx.compiler.library.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/** A reader's characters as UTF-8. Closing it leaves the reader open. */
final class Utf8Stream extends InputStream {
  private static final int CHARS = 1 << 13;

  private final Reader in;
  private final CharsetEncoder encoder = UTF_8.newEncoder();
  private final CharBuffer chars = CharBuffer.allocate(CHARS).flip();
  private final ByteBuffer bytes = ByteBuffer.allocate(3 * CHARS).flip();

  Utf8Stream(Reader in) {
    this.in = in;
  }

  /** The bytes themselves, unless the first two show them to be UTF-16. */
  static InputStream of(InputStream bytes) throws IOException {
    PushbackInputStream in = new PushbackInputStream(bytes, 2);
    byte[] head = in.readNBytes(2);
    in.unread(head);
    Charset wide = wideCharset(head);
    return wide == null ? in : new Utf8Stream(new InputStreamReader(in, wide.newDecoder()));
  }

  /** The kind of UTF-16 that starts with these two bytes, or null. */
  static @Nullable Charset wideCharset(byte[] head) {
    if (head.length < 2) {
      return null;
    }
    if ((head[0] == (byte) 0xFF && head[1] == (byte) 0xFE) || (head[0] != 0 && head[1] == 0)) {
      return UTF_16LE;
    }
    return (head[0] == (byte) 0xFE && head[1] == (byte) 0xFF) || head[0] == 0 ? UTF_16BE : null;
  }

  @Override
  public int read() throws IOException {
    return fill() ? bytes.get() & 0xFF : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, bytes.remaining());
    bytes.get(buffer, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    while (!bytes.hasRemaining()) {
      boolean ended = in.read(chars.compact()) < 0;
      if (!chars.flip().hasRemaining() && ended) {
        return false;
      }
      CoderResult result = encoder.reset().encode(chars, bytes.clear(), ended);
      // The characters before a bad one come first.
      if (!bytes.flip().hasRemaining() && result.isError()) {
        result.throwException();
      }
    }
    return true;
  }
}
