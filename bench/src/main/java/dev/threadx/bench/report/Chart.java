package dev.threadx.bench.report;

import dev.threadx.bench.work.Workload;
import java.util.List;
import java.util.Locale;

/** A dot plot of our time over the baseline's. It uses only mid tones, for light and dark pages. */
final class Chart {
  private static final List<String> COLOURS = List.of("#2f81f7", "#e8710a", "#2da44e");
  private static final String INK = "#78828e";
  private static final double[] TICKS = {0.02, 0.05, 0.1, 0.25, 0.5, 1, 2, 4, 8};
  private static final int WIDTH = 820;
  private static final int LEFT = 330;
  private static final int RIGHT = 795;
  private static final int TOP = 62;
  private static final int ROW = 17;

  private final StringBuilder svg = new StringBuilder();

  private Chart() {}

  static String of(List<Workload> workloads, List<Results> jdks) {
    Chart chart = new Chart();
    int y = TOP;
    for (int i = 0; i < workloads.size(); i++) {
      y += ROW + (i > 0 && workloads.get(i).group() != workloads.get(i - 1).group() ? ROW / 2 : 0);
      chart.row(workloads.get(i), jdks, y);
    }
    chart.frame(jdks, y + ROW / 2);
    return String.format(
        Locale.ROOT,
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12.5' fill='%s'>\n%s</svg>\n",
        WIDTH,
        y + 2 * ROW,
        INK,
        chart.svg);
  }

  private void row(Workload workload, List<Results> jdks, int y) {
    add("<text x='%d' y='%d' text-anchor='end'>%s</text>", LEFT - 14, y + 4, workload.name());
    add("<path d='M%d %dH%d' stroke='%s' opacity='.18'/>", LEFT, y, RIGHT, INK);
    for (int i = 0; i < jdks.size(); i++) {
      if (jdks.get(i).has(workload)) {
        mark(i, x(jdks.get(i).ratio(workload, Workload.THREADX)), y);
      }
    }
  }

  private void frame(List<Results> jdks, int bottom) {
    add(
        "<text x='10' y='20' font-size='15' font-weight='bold'>Time of Threadx over hand-written code</text>");
    add("<text x='%.1f' y='42' text-anchor='end'>← faster</text>", x(1) - 10);
    add("<text x='%.1f' y='42'>slower →</text>", x(1) + 10);
    for (int i = 0; i < jdks.size(); i++) {
      mark(i, 16 + 80 * i, 38);
      add("<text x='%d' y='42'>%s</text>", 26 + 80 * i, jdks.get(i).title());
    }
    for (double tick : TICKS) {
      add(
          "<path d='M%.1f %dV%d' stroke='%s' opacity='%s'/>",
          x(tick), TOP + 6, bottom, INK, tick == 1 ? "1" : ".3");
      for (int y : List.of(TOP, bottom + 15)) {
        add(
            "<text x='%.1f' y='%d' text-anchor='middle'>%s</text>",
            x(tick), y, tick < 1 ? "" + tick : "" + (int) tick);
      }
    }
  }

  /** Filled and hollow in turn, so that colour is not the only difference. */
  private void mark(int series, double x, int y) {
    String colour = COLOURS.get(series % COLOURS.size());
    boolean filled = series % 2 == 0;
    add(
        "<circle cx='%.1f' cy='%d' r='%s' fill='%s' stroke='%s' stroke-width='2'/>",
        x, y, filled ? "3" : "5", filled ? colour : "none", colour);
  }

  private static double x(double ratio) {
    double lowest = TICKS[0];
    double highest = TICKS[TICKS.length - 1];
    double shown = Math.max(lowest, Math.min(ratio, highest));
    return LEFT + (RIGHT - LEFT) * Math.log(shown / lowest) / Math.log(highest / lowest);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
