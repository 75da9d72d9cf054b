package dev.threadx.compiler.library.csv;

import dev.threadx.compiler.library.csv.CsvOptions.Decimal;
import dev.threadx.compiler.value.error.Fault;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives the cells of one column their types. What only looks like a number stays text. */
final class Cells {
  /** A spreadsheet keeps no more, so longer digits are an identifier. */
  static final int MOST_DIGITS = 15;

  private static final int DIGITS_OF_A_DOUBLE = 17;
  private static final Pattern IDENTIFIER =
      Pattern.compile("0\\d+|\\d{" + (MOST_DIGITS + 1) + ",}|\\d{1,3}(\\.\\d{1,3}){3}");
  private static final Pattern PARTED = Pattern.compile("\\d++(?:[.,]\\d++){2,}+");
  private static final Pattern EITHER = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern SPACED =
      Pattern.compile("-?[1-9]\\d{0,2}([\\u00a0\\u202f]\\d{3})++([.,]\\d+)?");
  private static final Pattern WITH_POINT = number("\\.", ",");
  private static final Pattern WITH_COMMA = number(",", "\\.");

  private final String delimiter;

  /** Null while nothing shows which it is. */
  private final @Nullable Decimal decimal;

  private final boolean stated;

  /** Whether it is other columns that show it. */
  private final boolean borrowed;

  /** Whether a cell such as 1,234.5 shows that commas part thousands. */
  private final boolean grouped;

  private final boolean exact;
  private final Consumer<String> notes;

  Cells(Dialect dialect, int column, CsvOptions options, Consumer<String> notes) {
    this.notes = notes;
    exact = options.numerals().exact();
    delimiter = dialect.syntax().delimiter;
    Decimal given = options.decimal();
    stated = given != null;
    grouped = showsGroups(dialect);
    Decimal own =
        given != null
            ? given
            : delimiter.equals(",") ? Decimal.POINT : shown(cells(dialect, column).toList());
    borrowed = own == null;
    decimal = own != null ? own : shown(all(dialect).toList());
  }

  private Cells(Cells other) {
    delimiter = other.delimiter;
    decimal = other.decimal;
    stated = other.stated;
    borrowed = other.borrowed;
    grouped = other.grouped;
    exact = other.exact;
    notes = unused -> {};
  }

  /** The same, without notes. */
  Cells quiet() {
    return new Cells(this);
  }

  /**
   * Whether digits, this mark and more digits are a plain fraction, with nothing to be said of it.
   *
   * @param either whether they might be thousands, as 1.234 might
   */
  boolean isFraction(byte mark, boolean either) {
    boolean agrees = decimal == (mark == ',' ? Decimal.COMMA : Decimal.POINT);
    return either ? agrees && !borrowed : agrees || !(stated || delimiter.equals(","));
  }

  private static boolean showsGroups(Dialect dialect) {
    for (List<String> row : dialect.sample()) {
      for (String cell : row) {
        if (cell.indexOf(',') >= 0
            && cell.indexOf('.') >= 0
            && WITH_POINT.matcher(cell).matches()) {
          return true;
        }
      }
    }
    return false;
  }

  private static Stream<String> all(Dialect dialect) {
    return dialect.sample().stream().flatMap(List::stream);
  }

  private static @Nullable Decimal shown(List<String> cells) {
    boolean points = shows(cells, WITH_POINT, '.');
    return points == shows(cells, WITH_COMMA, ',') ? null : points ? Decimal.POINT : Decimal.COMMA;
  }

  private static Stream<String> cells(Dialect dialect, int column) {
    return dialect.sample().stream().filter(row -> column < row.size()).map(row -> row.get(column));
  }

  /**
   * Whether the first rows have a code in this column, such as 00123 or 3,4,5. Then 12345 is one
   * too.
   */
  static boolean holdsCodes(Dialect dialect, int column) {
    return cells(dialect, column)
        .filter(Cells::mayBeCode)
        .anyMatch(
            cell ->
                IDENTIFIER.matcher(cell).matches()
                    || (PARTED.matcher(cell).matches()
                        && !WITH_POINT.matcher(cell).matches()
                        && !WITH_COMMA.matcher(cell).matches()));
  }

  /** It spares most cells the patterns, which are slow in a JVM that has just started. */
  private static boolean mayBeCode(String cell) {
    int marks = 0;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == '.' || c == ',') {
        marks++;
      } else if (c < '0' || c > '9') {
        return false;
      }
    }
    return marks > 1
        || (marks == 0
            && cell.length() > 1
            && (cell.charAt(0) == '0' || cell.length() > MOST_DIGITS));
  }

  static @Nullable String text(String cell) {
    return cell.isBlank() ? null : cell.indexOf('\r') < 0 ? cell : cell.replace("\r\n", "\n");
  }

  /** Throws a {@link Fault} for a number that can be read in two ways. */
  @Nullable Object value(String cell) {
    String plain = cell.strip();
    char first = plain.isEmpty() ? ' ' : plain.charAt(0);
    if (first != '-' && first != '.' && (first < '0' || first > '9')) {
      return plain.equalsIgnoreCase("true") || plain.equalsIgnoreCase("false")
          ? (Object) Boolean.valueOf(plain)
          : text(cell);
    }
    if (isWhole(plain)) {
      return narrow(Long.parseLong(plain));
    }
    if (SPACED.matcher(plain).matches()) {
      return value(plain.replaceAll("\\h", ""));
    }
    boolean either = EITHER.matcher(plain).matches();
    if (either && decimal == null && (delimiter.equals(";") || plain.contains(","))) {
      throw Fault.of(
          "found "
              + plain
              + ", which may be a fraction or thousands; the option decimal settles it");
    }
    if (either
        && borrowed
        && decimal != null
        && (decimal == Decimal.COMMA || delimiter.equals(";"))) {
      notes.accept(
          "has numbers such as 1.234, which are read with a decimal "
              + decimal.name().toLowerCase(Locale.ROOT)
              + " as in its other columns; the option decimal settles it");
    }
    boolean comma =
        either
            ? decimal == Decimal.COMMA
            : (stated || delimiter.equals(","))
                ? decimal == Decimal.COMMA
                : !WITH_POINT.matcher(plain).matches();
    String digits = comma ? plain.replace(".", "").replace(',', '.') : plain.replace(",", "");
    // With a comma for thousands and no fraction, it may as well be a list.
    boolean listLike = !comma && !stated && !grouped && plain.contains(",") && !plain.contains(".");
    if (listLike && (either || WITH_COMMA.matcher(plain).matches())) {
      notes.accept(
          "has digits with commas, which stay text; the option decimal makes numbers of them");
    }
    boolean dotted = comma && decimal != Decimal.COMMA && !plain.contains(",");
    if (listLike
        || dotted
        || !(comma ? WITH_COMMA : WITH_POINT).matcher(plain).matches()
        || plain.matches("-?\\d+")) {
      return text(cell);
    }
    if (digits.matches("-?\\d+")) {
      return isWhole(digits) ? narrow(Long.parseLong(digits)) : text(cell);
    }
    double real = Double.parseDouble(digits);
    boolean fits =
        digits.length() <= DIGITS_OF_A_DOUBLE
            || new BigDecimal(digits).stripTrailingZeros().precision() <= DIGITS_OF_A_DOUBLE;
    return fits && !exact && Double.isFinite(real) ? (Object) real : new BigDecimal(digits);
  }

  private static Number narrow(long whole) {
    return whole == (int) whole ? (Number) (int) whole : (Number) whole;
  }

  private static boolean isWhole(String text) {
    int start = text.charAt(0) == '-' ? 1 : 0;
    int length = text.length() - start;
    boolean whole =
        length > 0 && length <= MOST_DIGITS && (length == 1 || text.charAt(start) != '0');
    for (int i = start; whole && i < text.length(); i++) {
      whole = text.charAt(i) >= '0' && text.charAt(i) <= '9';
    }
    return whole;
  }

  private static boolean shows(List<String> cells, Pattern number, char mark) {
    return cells.stream()
        .anyMatch(
            cell ->
                cell.indexOf(mark) >= 0
                    && number.matcher(cell).matches()
                    && !EITHER.matcher(cell).matches());
  }

  /** An exponent needs a sign or a fraction before it, since 12E3 is more often a code. */
  private static Pattern number(String mark, String thousands) {
    String whole = "(?:0|[1-9]\\d{0,2}(?:" + thousands + "\\d{3})++|[1-9]\\d*+)";
    return Pattern.compile(
        "-?(?:"
            + whole
            + "?"
            + mark
            + "\\d++(?:[eE][-+]?\\d{1,3})?|"
            + whole
            + "(?:[eE][-+]\\d{1,3})?)");
  }
}
