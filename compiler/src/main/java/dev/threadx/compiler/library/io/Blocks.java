package dev.threadx.compiler.library.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Cuts an input into {@link Block}s, at line breaks that end a row. */
public final class Blocks implements Closeable {
  private static final int SIZE = 1 << 18;
  private static final int SIZE_IN_TURN = 1 << 16;
  private static final int LONGEST_ROW =
      (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8);

  /** Knows which line breaks are inside a row. It is shown each byte once, in order. */
  public interface Boundary {
    /**
     * The place after the last row that ends between {@code from} and {@code to}; or -1.
     *
     * @param bytes has the start of a row at index 0
     */
    int last(byte[] bytes, int from, int to);

    /** Is told when the next bytes start a row, whatever it was shown after that place. */
    default void restart() {}
  }

  private final InputStream in;
  private final String name;
  private final boolean fills;
  private byte[] rest = {};
  private boolean afterReturn;
  private boolean ended;
  private @Nullable IOException putOff;
  private long lines;

  /**
   * Unless it {@code fills} its blocks, it gives the rows that have come, and waits for no more.
   */
  public Blocks(InputStream in, String name, boolean fills) {
    this.in = in;
    this.name = name;
    this.fills = fills;
  }

  /** A {@link Boundary} for rows that are lines. */
  public static int afterLastBreak(byte[] bytes, int from, int to) {
    for (int i = to - 1; i >= from; i--) {
      if (bytes[i] == '\n' || bytes[i] == '\r') {
        return i + 1;
      }
    }
    return -1;
  }

  /** Where the next block starts. */
  public String position() {
    return TextCursor.position(lines + 1, name);
  }

  /** Null at the end. The rows before a failure come first. */
  public @Nullable Block next(Boundary boundary) throws IOException {
    byte[] bytes = Arrays.copyOf(rest, rest.length + (fills ? SIZE : SIZE_IN_TURN));
    int filled = rest.length;
    int seen = 0;
    int end = -1;
    boundary.restart();
    while (!ended && (end < 0 || (fills && filled < bytes.length))) {
      if (filled == bytes.length) {
        bytes = grown(bytes);
      }
      filled += read(bytes, filled);
      end = Math.max(end, boundary.last(bytes, seen, filled));
      seen = filled;
    }
    if (putOff != null && end < 0) {
      throw putOff;
    }
    end = ended && putOff == null ? filled : end;
    return end > 0 ? cut(bytes, end, filled) : null;
  }

  /** Passes over lines, whatever is in them. It comes before the first block. */
  public void skipLines(int count) throws IOException {
    while (lines < count) {
      int next = in.read();
      if (next < 0) {
        return;
      }
      lines += next == '\r' || (next == '\n' && !afterReturn) ? 1 : 0;
      afterReturn = next == '\r';
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private Block cut(byte[] bytes, int end, int filled) {
    // The last block ended between a CR and its LF.
    int start = afterReturn && bytes[0] == '\n' ? 1 : 0;
    afterReturn = bytes[end - 1] == '\r';
    rest = Arrays.copyOfRange(bytes, end, filled);
    long before = lines;
    lines += Bytes.countLines(bytes, start, end);
    return new Block(bytes, start, end, name, before);
  }

  private int read(byte[] bytes, int filled) {
    try {
      int count = in.read(bytes, filled, bytes.length - filled);
      ended = count < 0;
      return Math.max(count, 0);
    } catch (IOException e) {
      putOff = e;
      ended = true;
      return 0;
    }
  }

  private static byte[] grown(byte[] bytes) throws IOException {
    if (bytes.length >= LONGEST_ROW) {
      throw new IOException(
          "a row is longer than "
              + (bytes.length >> 20)
              + " MiB, which is too much for this heap; a quote may be left open");
    }
    return Arrays.copyOf(bytes, Math.min(LONGEST_ROW, 2 * bytes.length));
  }
}
