package dev.threadx.bench.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** How numbers and tables are written. */
final class Figures {
  private static final String NONE = "–";

  private Figures() {}

  static String ratio(double value) {
    return Double.isNaN(value)
        ? NONE
        : String.format(
            Locale.ROOT, value > 0 && value < 0.01 ? "%.3f" : value < 10 ? "%.2f" : "%.0f", value);
  }

  static String time(double nanos) {
    double scale = nanos >= 1e6 ? 1e6 : nanos >= 1e3 ? 1e3 : 1;
    return Double.isNaN(nanos)
        ? NONE
        : ratio(nanos / scale) + (scale == 1 ? " ns" : scale == 1e3 ? " µs" : " ms");
  }

  static String megabytes(double bytes) {
    return String.format(Locale.ROOT, "%.1f MB", bytes / 1e6);
  }

  static String bytes(double value) {
    return Double.isNaN(value)
        ? NONE
        : value >= 1e7
            ? megabytes(value)
            : String.format(Locale.ROOT, value < 100 ? "%.1f B" : "%,.0f B", value);
  }

  /** The first row is the header. The first {@code texts} columns are not figures. */
  static String table(int texts, List<List<String>> rows) {
    String rule = "|" + "---|".repeat(texts) + "--:|".repeat(rows.get(0).size() - texts) + "\n";
    return line(rows.get(0))
        + rule
        + rows.stream().skip(1).map(Figures::line).collect(Collectors.joining());
  }

  private static String line(List<String> cells) {
    return cells.stream()
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
