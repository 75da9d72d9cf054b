package dev.threadx.spi;

import java.io.IOException;
import java.io.InputStream;

/**
 * Bytes for {@code lines}, {@code jsonLines} and {@code csv}, which take one source or a list of
 * them.
 */
public interface Source {
  /** What errors call it. */
  String name();

  /** Is called for each pass, which also closes the stream. */
  InputStream open() throws IOException;
}
