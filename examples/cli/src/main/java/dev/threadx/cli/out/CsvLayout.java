package dev.threadx.cli.out;

import dev.threadx.spi.Verbatim;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** CSV or TSV, by RFC 4180. Null is an empty cell, and a list or map in a cell is JSON. */
final class CsvLayout extends Grid {
  private static final Pattern FORMULA =
      Pattern.compile("(?s)(?!-\\d+(\\.\\d+)?$)([\t\r]|[\\s\\h]*[-=+@\uFF1D\uFF0B\uFF0D\uFF20]).*");

  private final Consumer<String> out;
  private final char delimiter;
  private final boolean allowsFormulas;
  private final StringBuilder line = new StringBuilder();

  CsvLayout(
      Consumer<String> out,
      List<String> columns,
      Supplier<List<String>> ifEmpty,
      boolean tabs,
      boolean allowsFormulas) {
    super(columns, ifEmpty);
    this.out = out;
    this.delimiter = tabs ? '\t' : ',';
    this.allowsFormulas = allowsFormulas;
  }

  @Override
  void write(List<String> header, List<List<?>> rows) {
    if (!header.isEmpty()) {
      line(header);
    }
    rows.forEach(this::line);
  }

  private void line(List<?> row) {
    line.setLength(0);
    for (int i = 0; i < row.size(); i++) {
      if (i > 0) {
        line.append(delimiter);
      }
      cell(row.get(i), i == 0);
    }
    // An empty line would be no row at all.
    out.accept(line.append(line.isEmpty() && row.size() == 1 ? "\"\"\n" : "\n").toString());
  }

  private void cell(@Nullable Object value, boolean first) {
    String spelling = value instanceof Verbatim spelt ? spelt.textIn("csv") : null;
    if (value instanceof String text) {
      quoted(guarded(text), first);
    } else if (spelling != null) {
      // The text for null may be anything.
      quoted(
          Values.open(value) == null && !spelling.equals("-") ? guarded(spelling) : spelling,
          first);
    } else if (value instanceof Integer || value instanceof Long) {
      line.append(((Number) value).longValue());
    } else if (Values.open(value) != null) {
      quoted(Values.text(value), first);
    }
  }

  private String guarded(String text) {
    boolean safe = allowsFormulas || text.isEmpty() || Character.isLetterOrDigit(text.charAt(0));
    return safe || !FORMULA.matcher(text).matches() ? text : "'" + text;
  }

  /** A start such as # or a space, which some readers would drop, is quoted too. */
  private void quoted(String text, boolean first) {
    boolean needs =
        text.isEmpty() ? first : text.charAt(0) <= '#' || text.charAt(text.length() - 1) <= ' ';
    for (int i = 0; i < text.length() && !needs; i++) {
      char c = text.charAt(i);
      needs = c <= ',' && (c == delimiter || c == '"' || c == '\n' || c == '\r');
    }
    if (needs) {
      line.append('"').append(text.replace("\"", "\"\"")).append('"');
    } else {
      line.append(text);
    }
  }
}
