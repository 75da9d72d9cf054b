package dev.threadx.compiler.library.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.threadx.compiler.library.io.Blocks;
import dev.threadx.compiler.library.io.Bytes;
import java.util.Arrays;

/** What parts and encloses the cells of a file. Immutable. */
final class Syntax {
  final String delimiter;
  final byte[] separator;
  final boolean quotes;

  /** Whether blanks around a cell are layout. */
  final boolean trims;

  Syntax(String delimiter, boolean quotes, boolean trims) {
    this.delimiter = delimiter;
    this.separator = delimiter.getBytes(UTF_8);
    this.quotes = quotes;
    this.trims = trims;
  }

  boolean isBlank(byte b) {
    return (b == ' ' || b == '\t') && b != separator[0];
  }

  boolean hasSeparator(byte[] bytes, int at, int end) {
    return bytes[at] == separator[0]
        && (separator.length == 1
            || Arrays.equals(
                bytes, at, Math.min(end, at + separator.length), separator, 0, separator.length));
  }

  /** Whether a quote that is in no quoted cell opens one. Elsewhere it is text, as in 12" nail. */
  boolean opens(byte[] bytes, int first, int quote) {
    int at = quote;
    while (trims && at > first && isBlank(bytes[at - 1])) {
      at--;
    }
    return at == first
        || bytes[at - 1] == '\n'
        || bytes[at - 1] == '\r'
        || (at - first >= separator.length && hasSeparator(bytes, at - separator.length, at));
  }

  /** The text of the cell that these bytes are. */
  String text(byte[] bytes, int start, int end) {
    int from = start;
    int to = end;
    while (trims && from < to && isBlank(bytes[from])) {
      from++;
    }
    boolean quoted = quotes && from < to && bytes[from] == '"';
    while ((trims || quoted) && to > from && isBlank(bytes[to - 1])) {
      to--;
    }
    return quoted
        ? new String(bytes, from + 1, to - from - 2, UTF_8).replace("\"\"", "\"")
        : new String(bytes, from, to - from, UTF_8);
  }

  /** Finds the ends of rows for one pass. It looks at quotes alone, by the scanner's own rule. */
  Blocks.Boundary boundary() {
    return quotes ? new OutsideQuotes() : Blocks::afterLastBreak;
  }

  private final class OutsideQuotes implements Blocks.Boundary {
    private boolean inside;
    private int afterClosing;

    @Override
    public void restart() {
      inside = false;
      afterClosing = 0;
    }

    @Override
    public int last(byte[] bytes, int from, int to) {
      int last = -1;
      for (int at = from; at < to; ) {
        int quote = Bytes.indexOf(bytes, at, to, '"');
        if (inside) {
          inside = quote == to;
          afterClosing = inside ? afterClosing : quote + 1;
        } else {
          last = Math.max(last, Blocks.afterLastBreak(bytes, at, quote));
          inside = quote < to && (quote == afterClosing || opens(bytes, 0, quote));
        }
        at = quote + 1;
      }
      return last;
    }
  }
}
