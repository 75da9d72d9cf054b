package dev.threadx.cli.in;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** The start of an input, which shows its format. */
final class Head {
  private static final int SIZE = 1 << 16;

  /** A pipe that pauses for this long after a line is taken to be live, and is not waited for. */
  private static final long PAUSE_MILLIS = 200;

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private boolean whole;

  // Of a pipe: the stream, and a read of it that is under way.
  private InputStream rest = InputStream.nullInputStream();
  private @Nullable Future<byte[]> pending;

  static Head of(InputStream in) throws IOException {
    Head head = new Head();
    head.bytes.writeBytes(in.readNBytes(SIZE));
    head.whole = head.bytes.size() < SIZE;
    return head;
  }

  /** Reads on other threads, since a read cannot be given a time limit. */
  static Head ofPipe(InputStream pipe) throws IOException {
    Head head = new Head();
    head.rest = pipe;
    while (!head.whole && head.bytes.size() < SIZE) {
      FutureTask<byte[]> read = new FutureTask<>(head::readSome);
      Thread thread = new Thread(read, "threadx input");
      thread.setDaemon(true);
      thread.start();
      try {
        thread.join(head.showsEnough() ? PAUSE_MILLIS : 0);
      } catch (InterruptedException e) {
        throw new InterruptedIOException();
      }
      if (!read.isDone()) {
        head.pending = read;
        break;
      }
      head.bytes.writeBytes(await(read));
      head.whole = await(read).length == 0;
    }
    return head;
  }

  /** Whether there is no more than this. */
  boolean isWhole() {
    return whole;
  }

  /** Without a line that is cut off, unless that is all there is. */
  String text() {
    String text = bytes.toString(UTF_8);
    int end = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1;
    return whole || end == 0 ? text : text.substring(0, end);
  }

  /** All of a pipe. */
  InputStream stream() {
    return new BulkStream(new ByteArrayInputStream(bytes.toByteArray())) {

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = in.read(buffer, offset, length);
        while (count < 0 && !whole && !in.equals(rest)) {
          in = pending == null ? rest : new ByteArrayInputStream(await(pending));
          pending = null;
          count = in.read(buffer, offset, length);
        }
        return count;
      }
    };
  }

  /** A row of JSON says what it is. Other text needs a second line. */
  private boolean showsEnough() {
    String text = bytes.toString(UTF_8).stripLeading();
    return text.chars().filter(c -> c == '\n').count() >= (text.matches("(?s)[{\\d].*") ? 1 : 2);
  }

  private byte[] readSome() throws IOException {
    byte[] buffer = new byte[SIZE];
    return Arrays.copyOf(buffer, Math.max(rest.read(buffer, 0, SIZE), 0));
  }

  private static <T> T await(Future<T> result) throws IOException {
    try {
      return result.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }
}
