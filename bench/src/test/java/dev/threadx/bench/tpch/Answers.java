package dev.threadx.bench.tpch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;

/** Compares an answer, which is a list of rows or a lone value, with the published lines. */
final class Answers {
  private Answers() {}

  /** {@code ignored} is a column that is not compared, or -1. */
  static void check(Object answer, List<String> lines, int ignored) {
    List<?> rows =
        answer instanceof List<?> list ? list : List.of(Collections.singletonList(answer));
    assertThat(rows).hasSameSizeAs(lines);
    for (int i = 0; i < lines.size(); i++) {
      String[] cells = lines.get(i).replaceFirst("\\|$", "").split("\\|", -1);
      List<?> row = (List<?>) rows.get(i);
      assertThat(row).hasSameSizeAs(cells);
      for (int j = 0; j < cells.length; j++) {
        if (row.get(j) instanceof Double value) {
          // Means are published to two places, and sums in full.
          BigDecimal cell = new BigDecimal(cells[j]);
          double rounding = cell.scale() <= 2 ? 0.005 : 0.0001;
          assertThat(value).as(lines.get(i)).isCloseTo(cell.doubleValue(), within(rounding));
        } else if (j != ignored) {
          assertThat(String.valueOf(row.get(j))).as(lines.get(i)).isEqualTo(cells[j]);
        }
      }
    }
  }
}
