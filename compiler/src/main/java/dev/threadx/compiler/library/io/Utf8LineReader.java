package dev.threadx.compiler.library.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.threadx.compiler.value.error.Marker;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds lines in the bytes and decodes each by itself, so that a bad byte is an error of its own
 * line, and only if that line is read.
 */
final class Utf8LineReader extends LineReader {
  private static final int BUFFER_SIZE = 1 << 16;
  private static final char REPLACEMENT = '\uFFFD';
  private static final byte[] MARK = String.valueOf(BYTE_ORDER_MARK).getBytes(UTF_8);

  private final @Nullable InputStream in;
  private byte[] buffer;
  private int filled;
  private int start;
  private int end;
  private int next;
  private boolean first = true;
  private boolean afterReturn;
  private boolean ascii;

  /** {@code head} is what was already read from the stream. */
  Utf8LineReader(byte[] head, InputStream in, Closeable owned) {
    super(owned);
    this.in = in;
    buffer = Arrays.copyOf(head, BUFFER_SIZE);
    filled = head.length;
  }

  /** Reads lines from the middle of an input, where a byte-order mark is text. */
  Utf8LineReader(Block lines) {
    super(() -> {});
    in = null;
    buffer = lines.bytes();
    next = lines.start();
    filled = lines.end();
    first = false;
  }

  @Override
  boolean advance() throws IOException {
    start = next;
    ascii = true;
    if (afterReturn && (start < filled || fill()) && buffer[start] == '\n') {
      start++;
    }
    int length = 0;
    do {
      length = lineEnd(start + length) - start;
    } while (start + length == filled && fill());
    end = start + length;
    boolean ended = end < filled;
    afterReturn = ended && buffer[end] == '\r';
    next = ended ? end + 1 : end;
    if (first
        && length >= MARK.length
        && Arrays.equals(buffer, start, start + MARK.length, MARK, 0, MARK.length)) {
      start += MARK.length;
    }
    first = false;
    return ended || end > start;
  }

  @Override
  int length() {
    return end - start;
  }

  @Override
  String text() throws IOException {
    String text = new String(buffer, start, end - start, UTF_8);
    // The fast decoder replaces bad bytes. The strict one tells them from a real U+FFFD.
    return ascii || text.indexOf(REPLACEMENT) < 0
        ? text
        : UTF_8.newDecoder().decode(ByteBuffer.wrap(buffer, start, end - start)).toString();
  }

  @Override
  @Nullable Object json(Keys keys, Numerals numerals) throws IOException {
    if (!ascii) {
      text(); // For its check, which is stricter than Jackson's.
    }
    Object value =
        keys.isAll() ? Marker.ABSENT : JsonSkimmer.skim(buffer, start, end, keys, numerals);
    value = value != Marker.ABSENT ? value : Json.tryRead(buffer, start, end, numerals);
    return value != Marker.ABSENT ? value : super.json(Keys.ALL, numerals);
  }

  private int lineEnd(int from) {
    int i = Bytes.endOfAsciiText(buffer, from, filled);
    while (i < filled && buffer[i] != '\n' && buffer[i] != '\r') {
      ascii &= buffer[i] >= 0;
      i = Bytes.endOfAsciiText(buffer, i + 1, filled);
    }
    return i;
  }

  /** Reads more, keeping what there is of the current line. False at the end of the input. */
  private boolean fill() throws IOException {
    if (in == null) {
      return false;
    }
    if (start > 0) {
      System.arraycopy(buffer, start, buffer, 0, filled - start);
      filled -= start;
      start = 0;
    } else if (filled == buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.multiplyExact(filled, 2));
    }
    int read = in.read(buffer, filled, buffer.length - filled);
    filled += Math.max(read, 0);
    return read >= 0;
  }
}
