package dev.threadx.cli.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.threadx.cli.yaml.Styles;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Where the result goes. Another thread may {@link #flush} it. */
public final class Output implements AutoCloseable {
  private static final int BUFFER_SIZE = 1 << 16;

  private final ByteArrayOutputStream buffer = new ByteArrayOutputStream(2 * BUFFER_SIZE);
  private final Layout layout;
  private final String name;
  private final Runnable beforeWrite;
  private OutputStream out;
  private @Nullable Path target;
  private @Nullable Path draft;
  private @Nullable BadOutput failure;

  /**
   * {@code beforeWrite} runs before anything goes to {@code standard}. {@code ifEmpty} gives the
   * columns for a result without rows.
   */
  public Output(
      Writing writing,
      OutputStream standard,
      Runnable beforeWrite,
      Supplier<List<String>> ifEmpty,
      Styles styles) {
    Path file =
        Set.of("-", "/dev/stdout").contains(String.valueOf(writing.file)) ? null : writing.file;
    this.layout = writing.layout(this::append, ifEmpty, styles);
    this.name = file == null ? "the output" : file.toString();
    this.beforeWrite = file == null ? beforeWrite : () -> {};
    try {
      out = file == null ? standard : open(file);
      out =
          name.toLowerCase(Locale.ROOT).endsWith(".gz")
              ? new GZIPOutputStream(out, BUFFER_SIZE)
              : out;
    } catch (IOException e) {
      throw new BadOutput(name, e);
    }
  }

  /** Writes a sequence row by row, and anything else as one value. Then a file takes its place. */
  public void print(@Nullable Object result) {
    Iterator<?> rows = Values.elements(result);
    while (rows != null && rows.hasNext()) {
      write(rows.next());
    }
    finish(rows == null ? () -> layout.whole(result) : layout::end);
  }

  /** Computes all the lazy parts of a result, and writes nothing. */
  public static void goThrough(@Nullable Object result) {
    Values.plain(result);
  }

  /** With {@code all}, rows that are held back go too. A failure is kept for the writing thread. */
  public synchronized void flush(boolean all) {
    try {
      if (all) {
        layout.release();
      }
      drain();
    } catch (BadOutput e) {
      failure = e;
    }
  }

  /** After a failure, the rows so far are printed, and a file stays as it was. */
  @Override
  public synchronized void close() {
    if (draft == null) {
      flush(true);
      return;
    }
    try {
      out.close();
      Files.deleteIfExists(draft);
    } catch (IOException e) {
      throw new BadOutput(name, e);
    }
  }

  private synchronized void write(@Nullable Object row) {
    if (failure != null) {
      throw failure;
    }
    layout.row(row);
  }

  private synchronized void finish(Runnable last) {
    last.run();
    drain();
    try {
      if (target != null) {
        out.close();
      }
      if (target != null && draft != null) {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        draft = null;
      }
    } catch (IOException e) {
      throw new BadOutput(name, e);
    }
  }

  private void append(String text) {
    buffer.writeBytes(text.getBytes(UTF_8));
    if (buffer.size() >= BUFFER_SIZE) {
      drain();
    }
  }

  private void drain() {
    if (failure != null) {
      throw failure;
    }
    try {
      if (buffer.size() > 0) {
        beforeWrite.run();
        buffer.writeTo(out);
      }
    } catch (IOException e) {
      throw new BadOutput(name, e);
    } finally {
      buffer.reset();
    }
  }

  private OutputStream open(Path file) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && (!Files.isRegularFile(file) || file.toString().matches("/dev/(fd/.*|stderr)"))) {
      target = file;
      return Files.newOutputStream(file, StandardOpenOption.APPEND);
    }
    // Through a link, and beside the file, since only a move within one file system is atomic.
    Path real = exists ? file.toRealPath() : file.toAbsolutePath();
    if (exists && !Files.isWritable(real)) {
      throw new AccessDeniedException(name);
    }
    Path own =
        Files.createFile(
            real.resolveSibling(
                ".threadx-" + Long.toHexString(ThreadLocalRandom.current().nextLong())));
    own.toFile().deleteOnExit();
    if (exists && Files.getFileAttributeView(real, PosixFileAttributeView.class) != null) {
      Files.setPosixFilePermissions(own, Files.getPosixFilePermissions(real));
    }
    target = real;
    draft = own;
    return Files.newOutputStream(own);
  }
}
