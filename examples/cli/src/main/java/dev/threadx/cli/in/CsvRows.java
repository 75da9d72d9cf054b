package dev.threadx.cli.in;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV or TSV file, as maps from the header's names. */
final class CsvRows extends Rows.Reader {
  private final Reading reading;
  private final Dialect dialect;

  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final List<String> names = new ArrayList<>();
  private final Map<Integer, Function<String, @Nullable Object>> readers = new HashMap<>();
  private final boolean plainQuotes;
  private long line;
  private long bad;

  CsvRows(Input input, boolean tabs, Reading reading) throws IOException {
    super(input);
    this.reading = reading;
    dialect = Dialect.of(input.head().text(), input.name(), tabs, reading);

    plainQuotes = !dialect.format().isQuoteCharacterSet();
    BufferedReader text = new BufferedReader(input.reader());
    // As lines, since a title need not be valid CSV.
    for (int i = 1; i < dialect.headerLine() && text.readLine() != null; i++) {
      line++;
    }
    // So that "" is told from an empty line.
    CSVFormat format =
        plainQuotes
            ? dialect.format()
            : dialect
                .format()
                .builder()
                .setNullString("")
                .setQuoteMode(QuoteMode.ALL_NON_NULL)
                .get();
    parser = CSVParser.parse(text, format);
    records = parser.iterator();
  }

  @Override
  @Nullable Object read() throws IOException {
    for (String[] row = nextRow(); row != null; row = nextRow()) {
      try {
        if (dialect.headerLine() > 0 && names.isEmpty()) {
          readHeader(row);
        } else {
          return dialect.headerLine() > 0 ? toMap(row) : toList(row);
        }
      } catch (Ragged e) {
        reading.bad(input, position(), String.valueOf(e.getMessage()), ++bad);
      }
    }
    if (names.isEmpty() && reading.headerLine != null && reading.headerLine > 1) {
      throw new BadInput(
          input.name() + " has no line " + reading.headerLine + " for --header-line");
    }
    return END;
  }

  @Override
  String position() {
    return "line " + line + " of " + input.name();
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  /** The next that is not empty. */
  private String @Nullable [] nextRow() throws IOException {
    try {
      while (true) {
        line = Math.max(dialect.headerLine(), 1) + parser.getCurrentLineNumber();
        if (!records.hasNext()) {
          return null;
        }
        String[] row = records.next().values();
        boolean quotedNull = names.size() == 1 && !plainQuotes && "".equals(row[0]);
        Arrays.setAll(row, i -> Objects.requireNonNullElse(row[i], ""));
        if (width(row) > 0 || quotedNull) {
          return row;
        }
      }
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw new BadInput(
            position()
                + ": a quoted cell is not closed, or has text after its closing quote; --no-quotes takes quotes as text");
      }
      throw e.getCause();
    }
  }

  private void readHeader(String[] row) {
    for (int i = 0; i < width(row); i++) {
      String written = row[i].replace("\r\n", "\n").replaceAll("^[\\s\\h\\uFEFF]+|[\\s\\h]+$", "");
      String name = written.isEmpty() ? "column" + (i + 1) : written;
      String unique = name;
      for (int n = 2; names.contains(unique); n++) {
        unique = name + "_" + n;
      }
      if (!unique.equals(name)) {
        reading.note(input.name() + " has the column " + name + " again, so that one is " + unique);
      }
      names.add(unique);
    }
    reading.sawHeader(names);
    for (String name : reading.textColumns) {
      if (!name.equals("*") && !names.contains(name) && reading.tables.isEmpty()) {
        throw new BadInput(
            input.name() + " has no column " + name + "; it has " + String.join(", ", names));
      }
    }
  }

  private Object toMap(String[] row) throws Ragged {
    if (row.length < names.size() || width(row) > names.size()) {
      throw new Ragged(
          "the row has "
              + row.length
              + (row.length == 1 ? " cell" : " cells")
              + ", and the header "
              + names.size()
              + " (see --delimiter and --header-line)");
    }
    if (row[0].equalsIgnoreCase("total")) {
      reading.note(
          input.name()
              + " seems to have a row of totals, which counts as a row unless a filter drops it");
    }
    Map<String, @Nullable Object> map = new LinkedHashMap<>(names.size() * 2);
    for (int i = 0; i < names.size(); i++) {
      map.put(names.get(i), value(row, i));
    }
    return map;
  }

  private Object toList(String[] row) {
    return IntStream.range(0, row.length).<@Nullable Object>mapToObj(i -> value(row, i)).toList();
  }

  private @Nullable Object value(String[] row, int column) {
    try {
      return isNull(row[column])
          ? null
          : readers.computeIfAbsent(column, this::reader).apply(row[column]);
    } catch (IllegalArgumentException ambiguous) {
      throw new BadInput(position() + ": " + ambiguous.getMessage());
    }
  }

  private Function<String, @Nullable Object> reader(int column) {
    if (isText(column)) {
      return Cells::text;
    }
    Consumer<String> notes = note -> reading.note(input.name() + " " + note);
    Cells cells = new Cells(dialect, column, reading.decimal, notes);
    if (column >= names.size() || !reading.usage.reads(names.get(column))) {
      return cells::value;
    }
    ColumnWatch watch =
        new ColumnWatch(names.get(column), reading.usage.readsAsMillis(names.get(column)), notes);
    // The first rows are seen ahead, since the expression may fail on the very first cell.
    Cells ahead = new Cells(dialect, column, reading.decimal, unused -> {});
    for (List<String> row : dialect.sample()) {
      try {
        watch.see(
            column < row.size() && !isNull(row.get(column)) ? ahead.value(row.get(column)) : null);
      } catch (IllegalArgumentException ambiguous) {
        // It is reported with its line, when that is reached.
      }
    }
    return cell -> watch.see(cells.value(cell));
  }

  private boolean isNull(String cell) {
    return !reading.nulls.isEmpty() && reading.nulls.contains(cell.strip());
  }

  private boolean isText(int column) {
    return reading.textColumns.contains("*")
        || (column < names.size() && reading.textColumns.contains(names.get(column)))
        || Cells.holdsCodes(dialect, column);
  }

  /** Without the empty cells at its end. */
  private static int width(String[] row) {
    int width = row.length;
    while (width > 0 && (row[width - 1].isBlank() || row[width - 1].equals("\u001a"))) {
      width--;
    }
    return width;
  }

  private static final class Ragged extends Exception {
    private static final long serialVersionUID = 1;

    Ragged(String message) {
      super(message, null, false, false);
    }
  }
}
