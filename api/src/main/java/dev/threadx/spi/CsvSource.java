package dev.threadx.spi;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A source that hears what {@code csv} finds in it. With pieces, any thread may call it. */
public interface CsvSource extends Source {
  /**
   * Its first lines, from which the layout is guessed. With null, the first 64 KiB are read for
   * that, and so a live stream has to wait for them.
   */
  default @Nullable String sample() throws IOException {
    return null;
  }

  /** A guess that its user should know of, as a sentence. The same one may come again. */
  default void note(String sentence) {}

  /** The names of the columns, at the start of each pass. */
  default void header(List<String> names) {}

  /** What is to see this column's values: those of the first rows, and then each that is read. */
  default @Nullable Consumer<@Nullable Object> watcher(String column) {
    return null;
  }

  /**
   * A row that the option {@code skipBad} has left out.
   *
   * @param count its number among those of this pass, from 1
   */
  default void skipped(String position, String problem, long count) {}
}
