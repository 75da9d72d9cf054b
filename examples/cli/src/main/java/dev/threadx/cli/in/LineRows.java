package dev.threadx.cli.in;

import static dev.threadx.Steps.json;
import static dev.threadx.Steps.lines;

import dev.threadx.EvaluationException;
import dev.threadx.spi.RowCursor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Lines or JSON Lines, where they are mixed with other formats or bad ones are skipped. */
final class LineRows extends Rows.Reader {
  private final Function<@Nullable Object, ?> json;

  private final RowCursor<?> lines;
  private final boolean parses;
  private final Reading reading;
  private long bad;

  LineRows(Input input, boolean parses, Reading reading) {
    super(input);
    this.lines = (RowCursor<?>) lines().interpret().apply(input).iterator();
    this.json = json(reading.numerals()).interpret();
    this.parses = parses;
    this.reading = reading;
  }

  @Override
  @Nullable Object read() {
    while (lines.hasNext()) {
      String line = String.valueOf(lines.next());
      try {
        if (!parses || !line.isBlank()) {
          return parses ? json.apply(line) : line;
        }
      } catch (EvaluationException e) {
        reading.bad(input, position(), "malformed JSON", ++bad);
      }
    }
    return END;
  }

  @Override
  String position() {
    return String.valueOf(lines.position());
  }

  @Override
  public void close() {
    lines.close();
  }
}
