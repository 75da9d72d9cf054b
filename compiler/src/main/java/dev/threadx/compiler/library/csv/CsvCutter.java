package dev.threadx.compiler.library.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.threadx.compiler.library.io.Block;
import dev.threadx.compiler.library.io.Blocks;
import dev.threadx.compiler.library.io.TextCursor;
import dev.threadx.compiler.library.io.TextInput;
import dev.threadx.compiler.library.io.TextRows;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.spi.CsvSource;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One open file. It finds the layout and the header, and then gives the rows in pieces. */
final class CsvCutter implements TextRows.Cutter {
  private static final int SAMPLE_SIZE = 1 << 16;
  private static final Pattern AROUND_A_NAME = Pattern.compile("^[\\s\\h\\uFEFF]+|[\\s\\h]+$");

  private final Csv owner;
  private final TextInput input;
  private final CsvSource listener;
  private final InputStream in;
  private final Dialect dialect;
  private final Blocks blocks;
  private final Blocks.Boundary boundary;
  private @Nullable Table table;

  /** It owns the stream once it has returned. */
  CsvCutter(Csv owner, TextInput input, InputStream in, boolean fills) throws IOException {
    this.owner = owner;
    this.input = input;
    this.in = in;
    listener = input.source() instanceof CsvSource own ? own : new Deaf(input.name(), in);
    String sample = listener.sample();
    byte[] head = sample == null ? in.readNBytes(SAMPLE_SIZE) : new byte[0];
    dialect =
        Dialect.of(
            sample != null ? sample : wholeLines(head),
            input.title(),
            owner.options,
            listener::note);
    boundary = dialect.syntax().boundary();
    blocks =
        new Blocks(
            new SequenceInputStream(new ByteArrayInputStream(head), unowned(in)),
            input.name(),
            fills);
    // As lines, since a title need not be valid CSV.
    blocks.skipLines(dialect.headerLine() - 1);
    table = dialect.headerLine() == 0 ? table(List.of()) : null;
  }

  @Override
  public @Nullable TextRows next() throws IOException {
    for (Block block = blocks.next(boundary); block != null; block = blocks.next(boundary)) {
      Block rows = table == null ? afterHeader(block) : block;
      if (table != null) {
        return owner.pieceOf(new Csv.Piece(table, rows));
      }
    }
    if (table == null && dialect.headerLine() > 1 && owner.options.headerLine() != null) {
      throw owner.error(
          "found that "
              + input.title()
              + " has no line "
              + dialect.headerLine()
              + " for the option headerLine");
    }
    return null;
  }

  @Override
  public String position() {
    return blocks.position();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Takes the first row that is not empty for the header. */
  private Block afterHeader(Block block) {
    Scanner row = new Scanner(dialect.syntax(), block);
    try {
      while (table == null && row.advance()) {
        table = row.width() > 0 ? table(names(row)) : null;
      }
    } catch (Fault fault) {
      throw owner.failure(fault, TextCursor.position(row.line(), block.name()));
    }
    return row.rest(block.name());
  }

  private List<String> names(Scanner row) {
    Set<String> names = new LinkedHashSet<>();
    Map<String, Integer> repeats = new HashMap<>();
    for (int i = 0, width = row.width(); i < width; i++) {
      String written = AROUND_A_NAME.matcher(row.text(i).replace("\r\n", "\n")).replaceAll("");
      String name = written.isEmpty() ? "column" + (i + 1) : written;
      String unique = name;
      while (!names.add(unique)) {
        unique = name + "_" + (repeats.merge(name, 1, Integer::sum) + 1);
      }
      if (!unique.equals(name)) {
        listener.note(
            input.title() + " has the column " + name + " again, so that one is " + unique);
      }
    }
    // A constant in compiled code is interned, and so is found without comparing its letters.
    List<String> all = names.stream().map(String::intern).toList();
    listener.header(all);
    return all;
  }

  private Table table(List<String> names) {
    return new Table(owner, input, listener, dialect, names, owner.keys);
  }

  /** Without a line that is cut off, unless that is all there is. */
  private static String wholeLines(byte[] head) {
    int end = head.length < SAMPLE_SIZE ? -1 : Blocks.afterLastBreak(head, 0, head.length);
    return new String(head, 0, end < 0 ? head.length : end, UTF_8);
  }

  private static InputStream unowned(InputStream in) {
    return new FilterInputStream(in) {
      @Override
      public void close() {}
    };
  }

  /** Stands in for a source that has no interest in what is found. */
  private record Deaf(String name, InputStream open) implements CsvSource {}
}
