package dev.threadx.cli.in;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.SequenceInputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Gives any text as UTF-8 without a byte-order mark. Where nothing marks the encoding, ASCII passes
 * through, and the first other bytes decide.
 */
final class Decoding extends BulkStream {
  private static final int BUFFER_SIZE = 1 << 16;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.nativeOrder());
  private static final String WESTERN = "windows-1252";

  /** In Western words, letters with accents seldom stand together. */
  private static final double LONGEST_MEAN_RUN = 2;

  private final Consumer<String> notes;
  private boolean decided;

  private Decoding(InputStream in, Consumer<String> notes) {
    super(in);
    this.notes = notes;
  }

  static InputStream unzipped(InputStream raw) throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, 2);
    if (!startsWith(in, 0x1F, 0x8B)) {
      return in;
    }
    // Java 17 looks for a further member only if some bytes are available, which a pipe may deny.
    return new GZIPInputStream(
        new FilterInputStream(in) {
          @Override
          public int available() {
            return 1;
          }
        },
        BUFFER_SIZE);
  }

  static InputStream toUtf8(InputStream bytes, @Nullable Charset given, Consumer<String> notes)
      throws IOException {
    PushbackInputStream in = new PushbackInputStream(bytes, 4);
    Charset charset =
        skips(in, 0xEF, 0xBB, 0xBF)
            ? UTF_8
            : skips(in, 0xFF, 0xFE, 0, 0)
                ? Charset.forName("UTF-32LE")
                : skips(in, 0, 0, 0xFE, 0xFF)
                    ? Charset.forName("UTF-32BE")
                    : skips(in, 0xFF, 0xFE)
                        ? UTF_16LE
                        : skips(in, 0xFE, 0xFF)
                            ? UTF_16BE
                            : given != null
                                ? given
                                : startsWith(in, 0)
                                    ? UTF_16BE
                                    : startsWith(in, -1, 0) ? UTF_16LE : null;
    if (startsWith(in, 'P', 'K', 3, 4)) {
      throw new IOException("it is a zip archive or a workbook, not text; save it as CSV");
    }
    return charset == null ? new Decoding(in, notes) : transcoded(in, charset);
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int count = in.read(buffer, offset, length);
    if (decided || isAscii(buffer, offset, count)) {
      return count;
    }
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    sample.write(buffer, offset, count);
    // A character may be cut in two; and a few letters are too little to go on.
    sample.writeBytes(in.readNBytes(Math.min(in.available(), BUFFER_SIZE)));
    for (byte[] seen = sample.toByteArray();
        seen[seen.length - 1] < 0 && sample.size() < seen.length + 4; ) {
      int next = in.read();
      if (next < 0) {
        break;
      }
      sample.write(next);
      if (next < 0x80) {
        break;
      }
    }
    decided = true;
    in =
        transcoded(
            new SequenceInputStream(new ByteArrayInputStream(sample.toByteArray()), in),
            guess(sample.toByteArray()));
    return in.read(buffer, offset, length);
  }

  private Charset guess(byte[] sample) throws IOException {
    // Among valid characters, a bad byte is an error of its line, and no sign of a code page.
    long valid = new String(sample, UTF_8).chars().filter(c -> c >= 0x80 && c != '\uFFFD').count();
    long invalid = new String(sample, UTF_8).chars().filter(c -> c == '\uFFFD').count();
    if (valid >= invalid
        || !UTF_8
            .newDecoder()
            .decode(
                ByteBuffer.wrap(sample),
                CharBuffer.allocate(sample.length),
                sample[sample.length - 1] >= 0)
            .isError()) {
      return UTF_8;
    }
    int others = 0;
    int runs = 0;
    for (int i = 0; i < sample.length; i++) {
      others += sample[i] < 0 ? 1 : 0;
      runs += sample[i] < 0 && (i == 0 || sample[i - 1] >= 0) ? 1 : 0;
    }
    if (others > runs * LONGEST_MEAN_RUN) {
      UniversalDetector detector = new UniversalDetector();
      detector.handleData(sample);
      detector.dataEnd();
      String likely = detector.getDetectedCharset();
      throw new IOException(
          "it is not UTF-8, and does not say what it is; name the encoding with --encoding"
              + (likely == null ? "" : ", perhaps --encoding " + likely));
    }
    notes.accept("is not UTF-8, so it is read as " + WESTERN + "; --encoding names another");
    return Charset.forName(WESTERN);
  }

  private static boolean isAscii(byte[] buffer, int offset, int count) {
    long bits = 0;
    int i = offset;
    for (; i <= offset + count - Long.BYTES; i += Long.BYTES) {
      bits |= (long) WORDS.get(buffer, i);
    }
    for (; i < offset + count; i++) {
      bits |= buffer[i];
    }
    return (bits & 0x8080808080808080L) == 0;
  }

  private static InputStream transcoded(InputStream in, Charset charset) throws IOException {
    return charset.equals(UTF_8)
        ? in
        : ReaderInputStream.builder()
            .setReader(new InputStreamReader(in, charset.newDecoder()))
            .setCharset(UTF_8)
            .get();
  }

  private static boolean skips(PushbackInputStream in, int... mark) throws IOException {
    return startsWith(in, mark) && in.readNBytes(mark.length).length > 0;
  }

  /** -1 stands for any byte. It reads no further than the first that differs. */
  private static boolean startsWith(PushbackInputStream in, int... mark) throws IOException {
    byte[] seen = new byte[mark.length];
    int count = 0;
    boolean same = true;
    while (same && count < mark.length) {
      int next = in.read();
      same = next >= 0 && (mark[count] < 0 || mark[count] == next);
      if (next >= 0) {
        seen[count++] = (byte) next;
      }
    }
    in.unread(seen, 0, count);
    return same;
  }
}
