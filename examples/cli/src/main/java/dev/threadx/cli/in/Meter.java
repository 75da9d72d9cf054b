package dev.threadx.cli.in;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;

/** How far reading has come. Any thread may ask. */
public final class Meter {
  private final AtomicLong bytes = new AtomicLong();
  private volatile long total;
  private volatile boolean inRead;

  public long bytes() {
    return bytes.get();
  }

  /** The size of all the input; 0 if some of it is a pipe. */
  public long total() {
    return total;
  }

  /** Whether it is waiting for a pipe. */
  public boolean isWaiting() {
    return inRead && total == 0;
  }

  void expect(long size) {
    total = size;
  }

  InputStream watching(InputStream source) {
    return new BulkStream(source) {

      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        inRead = true;
        int count = in.read(buffer, offset, length);
        inRead = false;
        bytes.addAndGet(Math.max(count, 0));
        return count;
      }
    };
  }
}
