package dev.threadx.cli.in;

import dev.threadx.Steps;
import dev.threadx.spi.RowCursor;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The library's rows of CSV, where they are mixed with other formats. */
final class CsvRows extends Rows.Reader {
  private final RowCursor<?> rows;

  CsvRows(Input input, Map<String, Object> options) {
    super(input);
    rows = (RowCursor<?>) Steps.csv(options).interpret().apply(input).iterator();
  }

  @Override
  @Nullable Object read() {
    return rows.hasNext() ? rows.next() : END;
  }

  @Override
  String position() {
    return String.valueOf(rows.position());
  }

  @Override
  public void close() {
    rows.close();
  }
}
