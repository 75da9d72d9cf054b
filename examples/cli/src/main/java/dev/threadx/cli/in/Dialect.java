package dev.threadx.cli.in;

import dev.threadx.cli.usage.BadUsage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * How one CSV file is written, as far as its first lines show.
 *
 * @param headerLine counted from 1; 0 if there is no header
 * @param sample the rows after the header
 */
record Dialect(CSVFormat format, int headerLine, List<List<String>> sample) {
  private static final List<String> DELIMITERS = List.of("\t", ";", ",", "|");

  private static final Pattern NUMBER = Pattern.compile("-?[\\d.,]+");
  private static final int MOST_TITLES = 10;

  /** The line's first quote opens in the middle of a cell, as in a web server's log. */
  private static final Pattern QUOTING_PROSE = Pattern.compile("[^\"]*[^\"\\s,;|] +\"");

  /** A time of day among other words, which a log's line has and a column's name has not. */
  private static final Pattern LOGGED = Pattern.compile("\\d\\d:\\d\\d:\\d\\d\\S* +\\S+ +\\S");

  /** Excel's way of naming the delimiter. */
  private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?\\R");

  private record Row(int line, List<String> cells) {
    long filled() {
      return cells.stream().filter(cell -> !cell.isBlank()).count();
    }

    long numbers() {
      return cells.stream().filter(cell -> NUMBER.matcher(cell.strip()).matches()).count();
    }

    boolean isTitle() {
      return filled() == 1 && !cells.get(0).isBlank();
    }
  }

  /** What the text looks like with one delimiter. {@code width} is that of most rows. */
  private record Trial(String delimiter, List<Row> rows, int width, long regular) {
    static Trial of(String text, String delimiter, boolean plainQuotes) {
      List<Row> rows = parse(text, format(delimiter, plainQuotes, true));
      Map<Integer, Long> widths =
          rows.stream()
              .collect(Collectors.groupingBy(row -> row.cells.size(), Collectors.counting()));
      int width =
          widths.keySet().stream()
              .max(Comparator.<Integer, Long>comparing(widths::get).thenComparing(n -> n))
              .orElse(1);
      return new Trial(delimiter, rows, width, width > 1 ? widths.getOrDefault(width, 0L) : 0);
    }
  }

  static boolean looksDelimited(String head) {
    if (DECLARED.matcher(head).lookingAt()) {
      return true;
    }
    List<String> lines = head.lines().filter(line -> !line.isBlank()).toList();
    return lines.stream().filter(line -> QUOTING_PROSE.matcher(line).lookingAt()).count() * 2
            <= lines.size()
        && DELIMITERS.stream()
            .map(delimiter -> Trial.of(head, delimiter, false))
            .anyMatch(
                trial ->
                    trial.regular > 1
                        && trial.regular * 3 >= trial.rows.size() * 2L
                        && header(trial.rows, trial.width).cells.stream()
                            .noneMatch(cell -> LOGGED.matcher(cell).find()));
  }

  /**
   * Whether quotes make a mess of lines that are even without them. Most writers of TSV never
   * quote.
   */
  private static boolean quotesAreText(String head) {
    Trial plain = Trial.of(head, "\t", true);
    return plain.regular == plain.rows.size()
        && Trial.of(head, "\t", false).regular < plain.regular;
  }

  static Dialect of(String head, String name, boolean tabs, Reading reading) {
    Matcher declared = DECLARED.matcher(head);
    boolean declares = declared.lookingAt();
    String given =
        reading.delimiter != null
            ? reading.delimiter.replaceAll("^(tab|\\\\t)$", "\t")
            : declares ? declared.group(1) : (tabs && head.contains("\t")) ? "\t" : null;
    if (given != null && !given.matches("[^\"\r\n]+")) {
      throw new BadUsage("a delimiter cannot be empty, a quote or a line break");
    }
    if (reading.headerLine != null && reading.headerLine < 0) {
      throw new BadUsage("--header-line takes a line, or 0 for none");
    }
    boolean plainQuotes =
        reading.plainQuotes || ((given == null || given.equals("\t")) && quotesAreText(head));
    Trial trial =
        given != null ? Trial.of(head, given, plainQuotes) : best(head, name, plainQuotes);
    List<Row> rows =
        trial.rows.subList(declares && !trial.rows.isEmpty() ? 1 : 0, trial.rows.size());
    int headerLine =
        reading.headerLine != null
            ? reading.headerLine
            : rows.isEmpty() ? 1 : header(rows, trial.width).line;
    if (reading.headerLine == null && !rows.isEmpty() && headerLine > rows.get(0).line) {
      reading.note(
          name
              + " seems to start with a title, so line "
              + headerLine
              + " is its header; --header-line names another");
    }
    // Spaces in cells are data, unless the header shows them to be layout.
    boolean padded =
        parse(head, format(trial.delimiter, true, false)).stream()
            .filter(row -> row.line == headerLine)
            .flatMap(row -> row.cells.stream())
            .anyMatch(cell -> !cell.equals(cell.strip()));
    return new Dialect(
        format(trial.delimiter, plainQuotes, padded),
        headerLine,
        rows.stream().filter(row -> row.line > headerLine).map(Row::cells).toList());
  }

  private static Trial best(String head, String name, boolean plainQuotes) {
    Comparator<Trial> fit = Comparator.comparingLong(Trial::regular).thenComparingInt(Trial::width);
    List<Trial> trials =
        DELIMITERS.stream()
            .map(delimiter -> Trial.of(head, delimiter, plainQuotes))
            .sorted(fit.reversed())
            .toList();
    if (trials.get(0).regular == 0) {
      return Trial.of(head, ",", plainQuotes);
    }
    if (fit.compare(trials.get(0), trials.get(1)) == 0) {
      throw new BadInput(
          name
              + " could be parted by "
              + show(trials.get(0))
              + " or by "
              + show(trials.get(1))
              + "; --delimiter settles it");
    }
    return trials.get(0);
  }

  private static String show(Trial trial) {
    return trial.delimiter.equals("\t") ? "tabs" : "'" + trial.delimiter + "'";
  }

  /**
   * The first row that is no title. One of several cells is a title only if a sure header follows.
   */
  private static Row header(List<Row> rows, int width) {
    int first = 0;
    while (first < rows.size() - 1 && width > 1 && rows.get(first).isTitle()) {
      first++;
    }
    Row row = rows.get(first);
    // A full row is the header, unless it is a comment, or ends a block of titles.
    boolean preamble =
        (row.cells.get(0).startsWith("# ") && row.numbers() == 0)
            || (first > 0
                && row.numbers() > 0
                && first + 1 < rows.size()
                && rows.get(first + 1).line > row.line + 1);
    boolean doubtful =
        preamble
            || (row.filled() != width
                && (row.cells.size() < width
                    || row.numbers() > 0
                    || row.cells.get(0).startsWith("#")));
    for (int i = first + 1; doubtful && i < Math.min(rows.size() - 1, first + MOST_TITLES); i++) {
      if (rows.get(i).filled() == width
          && rows.get(i).numbers() == 0
          && rows.get(i + 1).numbers() > 0) {
        return rows.get(i);
      }
      doubtful = rows.get(i).filled() < width;
    }
    return NUMBER.matcher(row.cells.get(0).strip()).matches() ? rows.get(0) : row;
  }

  private static CSVFormat format(String delimiter, boolean plainQuotes, boolean trims) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(delimiter)
        .setQuote(plainQuotes ? null : '"')
        .setIgnoreSurroundingSpaces(trims)
        .get();
  }

  /** The rows that are not empty, as far as they can be read. */
  private static List<Row> parse(String text, CSVFormat format) {
    List<Row> rows = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      int line = 1;
      for (CSVRecord record : parser) {
        rows.add(new Row(line, record.toList()));
        line = (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException cutOffOrWrongDelimiter) {
      // What was read counts.
    }
    rows.removeIf(row -> row.filled() == 0);
    return rows;
  }
}
