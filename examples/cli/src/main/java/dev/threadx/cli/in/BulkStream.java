package dev.threadx.cli.in;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A filter that reads single bytes too through the method for many, so only that needs writing. */
abstract class BulkStream extends FilterInputStream {
  BulkStream(InputStream in) {
    super(in);
  }

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public abstract int read(byte[] buffer, int offset, int length) throws IOException;
}
