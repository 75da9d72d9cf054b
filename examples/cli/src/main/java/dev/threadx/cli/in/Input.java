package dev.threadx.cli.in;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.threadx.spi.CsvSource;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One file, or standard input, as UTF-8. */
final class Input implements CsvSource {
  private final String name;
  private final @Nullable Path path;
  private final InputStream standard;
  private final Reading reading;
  private final Meter meter;
  private @Nullable Head head;
  private boolean opened;

  /** Without a path it is standard input. */
  Input(@Nullable Path path, InputStream standard, Reading reading, Meter meter) {
    this.name = path == null ? "standard input" : path.toString();
    this.path = path;
    this.standard = standard;
    this.reading = reading;
    this.meter = meter;
  }

  @Override
  public String name() {
    return name;
  }

  /** Its size as it is stored; or -1 for a pipe, which can be read only once. */
  long size() throws IOException {
    if (path != null && Files.readAttributes(path, BasicFileAttributes.class).isDirectory()) {
      throw new IOException("it is a directory");
    }
    return path != null && Files.isRegularFile(path) ? Files.size(path) : -1;
  }

  /** Its start. It does not use a pipe up. */
  Head head() throws IOException {
    if (head == null && size() >= 0) {
      try (InputStream in = decoded(false)) {
        return Head.of(in);
      }
    }
    if (head == null) {
      head = Head.ofPipe(decoded(true));
    }
    return head;
  }

  @Override
  public InputStream open() throws IOException {
    if (size() >= 0) {
      return decoded(true);
    }
    if (opened) {
      throw new IOException("it can be read only once, so start with toList to keep it");
    }
    opened = true;
    return head().stream();
  }

  @Override
  public String sample() throws IOException {
    return head().text();
  }

  @Override
  public void note(String sentence) {
    reading.note(Rewording.flags(sentence));
  }

  @Override
  public void header(List<String> names) {
    reading.sawHeader(names);
    for (String column : reading.textColumns) {
      if (!column.equals("*") && !names.contains(column) && reading.tables.isEmpty()) {
        throw new BadInput(
            name + " has no column " + column + "; it has " + String.join(", ", names));
      }
    }
  }

  @Override
  public @Nullable Consumer<@Nullable Object> watcher(String column) {
    return reading.usage.reads(column)
        ? new ColumnWatch(
            column, reading.usage.readsAsMillis(column), note -> reading.note(name + " " + note))
        : null;
  }

  @Override
  public void skipped(String position, String problem, long count) {
    reading.bad(this, position, problem, count);
  }

  Reader reader() throws IOException {
    return new InputStreamReader(open(), UTF_8.newDecoder());
  }

  private InputStream decoded(boolean metered) throws IOException {
    InputStream raw =
        path == null
            ? standard
            : size() < 0 ? new FileInputStream(path.toFile()) : Files.newInputStream(path);
    try {
      return Decoding.toUtf8(
          Decoding.unzipped(metered ? meter.watching(raw) : raw),
          reading.encoding,
          note -> reading.note(name + " " + note));
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }
}
