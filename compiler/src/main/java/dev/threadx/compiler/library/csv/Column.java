package dev.threadx.compiler.library.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.threadx.compiler.value.adapt.Verbatims;
import dev.threadx.compiler.value.number.Numbers;
import dev.threadx.spi.Verbatim;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes values of one column's bytes. {@link Cells} is the meaning; the usual cells take a short
 * cut that builds no string.
 */
final class Column {
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private final Syntax syntax;

  /** Null if all are text. */
  private final @Nullable Cells cells;

  private final List<String> nulls;
  private final byte[][] nullBytes;
  private final boolean exact;
  private final boolean verbatim;
  private final @Nullable Consumer<@Nullable Object> watcher;

  Column(
      Syntax syntax,
      @Nullable Cells cells,
      CsvOptions options,
      boolean passed,
      @Nullable Consumer<@Nullable Object> watcher) {
    this.syntax = syntax;
    this.cells = cells;
    this.nulls = options.nulls();
    this.nullBytes = nulls.stream().map(text -> text.getBytes(UTF_8)).toArray(byte[][]::new);
    this.exact = options.numerals().exact();
    this.verbatim = passed && options.numerals().verbatim();
    this.watcher = watcher;
  }

  /** Throws a {@link Fault} for a number that can be read in two ways. */
  @Nullable Object read(byte[] bytes, int start, int end) {
    if (start == end) {
      return null;
    }
    Object value = isBare(bytes, start, end) ? quickly(bytes, start, end) : null;
    value = value != null ? value : of(syntax.text(bytes, start, end));
    if (watcher != null) {
      watcher.accept(Verbatims.open(value));
    }
    return value;
  }

  /** Shows the watcher a cell's value. */
  void watch(String cell) {
    byte[] bytes = cell.getBytes(UTF_8);
    Object value =
        !cell.isEmpty() && isBare(bytes, 0, bytes.length) ? quickly(bytes, 0, bytes.length) : null;
    Objects.requireNonNull(watcher).accept(value != null ? value : of(cell));
  }

  @Nullable Object of(String cell) {
    Object value =
        !nulls.isEmpty() && nulls.contains(cell.strip())
            ? null
            : cells == null ? Cells.text(cell) : cells.value(cell);
    return verbatim && !cell.isEmpty() && !(value instanceof String)
        ? Verbatim.of(value, cell, "csv")
        : value;
  }

  /** Whether it starts and ends with visible ASCII, is not quoted, and stands for no null. */
  private boolean isBare(byte[] bytes, int start, int end) {
    for (byte[] word : nullBytes) {
      if (Arrays.equals(word, 0, word.length, bytes, start, end)) {
        return false;
      }
    }
    return bytes[start] > '"' && bytes[end - 1] > ' ';
  }

  /** Null where there is no short cut. */
  private @Nullable Object quickly(byte[] bytes, int start, int end) {
    int first = bytes[start];
    if (cells != null && (first == '-' || first == '.' || isDigit(first))) {
      return number(bytes, start, end, cells);
    }
    String text = new String(bytes, start, end - start, UTF_8);
    boolean mayBeTruth =
        cells != null && end - start == ((first | ' ') == 't' ? 4 : (first | ' ') == 'f' ? 5 : 0);
    return mayBeTruth ? of(text) : text;
  }

  private @Nullable Object number(byte[] bytes, int start, int end, Cells rules) {
    int first = bytes[start] == '-' ? start + 1 : start;
    int mark = -1;
    long digits = 0;
    for (int i = first; i < end; i++) {
      byte b = bytes[i];
      if (isDigit(b)) {
        digits = digits * 10 + (b - '0');
      } else if (mark < 0 && (b == '.' || b == ',')) {
        mark = i;
      } else {
        // As in a date, a time or a code. The other signs may be part of a number.
        return b > ' ' && b != '.' && b != ',' && (b | ' ') != 'e'
            ? new String(bytes, start, end - start, UTF_8)
            : null;
      }
    }
    int whole = (mark < 0 ? end : mark) - first;
    int scale = mark < 0 ? 0 : end - mark - 1;
    boolean negative = first > start;
    if (whole == 0
        || whole + scale > Cells.MOST_DIGITS
        || (whole > 1 && bytes[first] == '0')
        || (negative && digits == 0)) {
      return null;
    }
    digits = negative ? -digits : digits;
    if (mark < 0) {
      return Numbers.narrow(digits);
    }
    if (scale == 0
        || !rules.isFraction(bytes[mark], scale == 3 && whole <= 3 && bytes[first] != '0')) {
      return null;
    }
    // Both numbers are exact as doubles, so the quotient is rounded correctly.
    Object value =
        exact ? BigDecimal.valueOf(digits, scale) : (Object) (digits / POWERS_OF_TEN[scale]);
    boolean usual = bytes[mark] == '.' && bytes[first] != '0' && (exact || bytes[end - 1] != '0');
    return !verbatim || usual
        ? value
        : Verbatim.of(value, new String(bytes, start, end - start, UTF_8), "csv");
  }

  private static boolean isDigit(int b) {
    return b >= '0' && b <= '9';
  }
}
