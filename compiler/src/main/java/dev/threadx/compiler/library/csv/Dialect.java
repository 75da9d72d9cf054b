package dev.threadx.compiler.library.csv;

import dev.threadx.compiler.library.io.Block;
import dev.threadx.compiler.library.io.Bytes;
import dev.threadx.compiler.value.error.Fault;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How one CSV file is written, as far as its first lines show.
 *
 * @param headerLine counted from 1; 0 if there is no header
 * @param sample the rows after the header
 */
record Dialect(Syntax syntax, int headerLine, List<List<String>> sample) {
  private static final List<String> DELIMITERS = List.of("\t", ";", ",", "|");

  private static final Pattern NUMBER = Pattern.compile("-?[\\d.,]+");
  private static final int MOST_TITLES = 10;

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
    static Trial of(byte[] head, String delimiter, boolean quotes) {
      List<Row> rows = parse(head, new Syntax(delimiter, quotes, true));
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

  /**
   * Whether quotes make a mess of lines that are even without them. Most writers of TSV never
   * quote.
   */
  private static boolean quotesAreText(byte[] head) {
    if (Bytes.indexOf(head, 0, head.length, '\t') == head.length) {
      return false;
    }
    Trial plain = Trial.of(head, "\t", false);
    return plain.regular == plain.rows.size() && Trial.of(head, "\t", true).regular < plain.regular;
  }

  /** {@code text} is the first lines. Throws a {@link Fault} where they leave a doubt. */
  static Dialect of(String text, String name, CsvOptions options, Consumer<String> notes) {
    byte[] head = text.getBytes(java.nio.charset.StandardCharsets.UTF_8);
    Matcher declared = DECLARED.matcher(text);
    boolean declares = declared.lookingAt() && !declared.group(1).equals("\"");
    String given =
        options.delimiter() != null ? options.delimiter() : declares ? declared.group(1) : null;
    boolean quotes =
        options.quotes() != null
            ? options.quotes()
            : !((given == null || given.equals("\t")) && quotesAreText(head));
    Trial trial = given != null ? Trial.of(head, given, quotes) : best(head, name, quotes);
    List<Row> rows =
        trial.rows.subList(declares && !trial.rows.isEmpty() ? 1 : 0, trial.rows.size());
    int headerLine =
        options.headerLine() != null
            ? options.headerLine()
            : rows.isEmpty() ? 1 : header(rows, trial.width).line;
    if (options.headerLine() == null && !rows.isEmpty() && headerLine > rows.get(0).line) {
      notes.accept(
          name
              + " seems to start with a title, so line "
              + headerLine
              + " is its header; the option headerLine names another");
    }
    return new Dialect(
        new Syntax(
            trial.delimiter,
            quotes,
            options.trim() != null ? options.trim() : isPadded(text, headerLine, trial.delimiter)),
        headerLine,
        rows.stream().filter(row -> row.line > headerLine).map(Row::cells).toList());
  }

  /** Spaces in cells are data, unless the header shows them to be layout. */
  private static boolean isPadded(String text, int headerLine, String delimiter) {
    return headerLine > 0
        && text.lines()
            .skip(headerLine - 1L)
            .limit(1)
            .flatMap(line -> Stream.of(line.split(Pattern.quote(delimiter), -1)))
            .anyMatch(cell -> !cell.equals(cell.strip()));
  }

  private static Trial best(byte[] head, String name, boolean quotes) {
    Comparator<Trial> fit = Comparator.comparingLong(Trial::regular).thenComparingInt(Trial::width);
    List<Trial> trials =
        DELIMITERS.stream()
            .filter(
                delimiter -> Bytes.indexOf(head, 0, head.length, delimiter.charAt(0)) < head.length)
            .map(delimiter -> Trial.of(head, delimiter, quotes))
            .sorted(fit.reversed())
            .toList();
    if (trials.isEmpty() || trials.get(0).regular == 0) {
      return Trial.of(head, ",", quotes);
    }
    if (trials.size() > 1 && fit.compare(trials.get(0), trials.get(1)) == 0) {
      throw Fault.of(
          "found that "
              + name
              + " could be parted by "
              + show(trials.get(0))
              + " or by "
              + show(trials.get(1))
              + "; the option delimiter settles it");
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

  /** The rows that are not empty, as far as they can be read. */
  private static List<Row> parse(byte[] head, Syntax syntax) {
    List<Row> rows = new ArrayList<>();
    Scanner scanner = new Scanner(syntax, new Block(head, 0, head.length, "", 0));
    try {
      while (scanner.advance()) {
        if (scanner.width() > 0) {
          rows.add(new Row((int) scanner.line(), scanner.texts()));
        }
      }
    } catch (Fault cutOffOrWrongDelimiter) {
      // What was read counts.
    }
    return rows;
  }
}
