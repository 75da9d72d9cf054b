package dev.threadx.cli.out;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** CSV or TSV. Null is an empty cell, and a list or map in a cell is JSON. */
final class CsvLayout extends Grid {
  private static final Pattern FORMULA =
      Pattern.compile("(?s)(?!-\\d+(\\.\\d+)?$)([\t\r]|[\\s\\h]*[-=+@\uFF1D\uFF0B\uFF0D\uFF20]).*");

  private final Consumer<String> out;
  private final CSVFormat format;
  private final boolean allowsFormulas;

  CsvLayout(
      Consumer<String> out,
      List<String> columns,
      Supplier<List<String>> ifEmpty,
      boolean tabs,
      boolean allowsFormulas) {
    super(columns, ifEmpty);
    this.out = out;
    this.format =
        CSVFormat.RFC4180.builder().setDelimiter(tabs ? '\t' : ',').setRecordSeparator('\n').get();
    this.allowsFormulas = allowsFormulas;
  }

  @Override
  void write(List<String> header, List<List<?>> rows) {
    StringBuilder text = new StringBuilder();
    try {
      for (List<?> row :
          header.isEmpty() ? rows : Stream.concat(Stream.of(header), rows.stream()).toList()) {
        // An empty line would be no row at all.
        format.printRecord(
            text,
            (row.size() == 1 && row.get(0) == null)
                ? new Object[] {""}
                : row.stream().map(this::cell).toArray());
      }
    } catch (IOException e) {
      throw new AssertionError("A StringBuilder takes all text", e);
    }
    out.accept(text.toString());
  }

  private @Nullable String cell(@Nullable Object value) {
    if (value instanceof String text && !allowsFormulas && FORMULA.matcher(text).matches()) {
      return "'" + text;
    }
    return value == null ? null : Values.text(value);
  }
}
