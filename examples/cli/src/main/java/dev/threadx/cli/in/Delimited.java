package dev.threadx.cli.in;

import dev.threadx.EvaluationException;
import dev.threadx.Steps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells a table from other lines of text, such as a log's. */
final class Delimited {
  private static final List<String> DELIMITERS = List.of(",", "\t", ";", "|");

  /** Excel's way of naming the delimiter. */
  private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?\\R");

  /** The line's first quote opens in the middle of a cell, as in a web server's log. */
  private static final Pattern QUOTING_PROSE = Pattern.compile("[^\"]*[^\"\\s,;|] +\"");

  /**
   * An IP address, or a time of day among other words, which a log's line has and a column's name
   * has not.
   */
  private static final Pattern LOGGED =
      Pattern.compile("^\\d{1,3}(\\.\\d{1,3}){3}$|\\d\\d:\\d\\d:\\d\\d\\S* +\\S+ +\\S");

  private Delimited() {}

  /** {@code head} is the first lines. */
  static boolean looksSo(String head) {
    if (DECLARED.matcher(head).lookingAt()) {
      return true;
    }
    List<String> lines = head.lines().filter(line -> !line.isBlank()).toList();
    return lines.stream().filter(line -> QUOTING_PROSE.matcher(line).lookingAt()).count() * 2
            <= lines.size()
        && DELIMITERS.stream()
            .anyMatch(delimiter -> head.contains(delimiter) && isTable(rows(head, delimiter)));
  }

  /** Whether most rows are of one width, and the first of those could be a header. */
  private static boolean isTable(List<List<?>> rows) {
    return rows.stream().collect(Collectors.groupingBy(List::size)).values().stream()
        .filter(
            even -> even.get(0).size() > 1 && even.size() > 1 && even.size() * 3 >= rows.size() * 2)
        .map(
            even -> even.stream().filter(row -> row.get(1) != null).findFirst().orElse(even.get(0)))
        .anyMatch(
            header ->
                header.stream().noneMatch(cell -> LOGGED.matcher(String.valueOf(cell)).find()));
  }

  private static List<List<?>> rows(String head, String delimiter) {
    List<List<?>> rows = new ArrayList<>();
    try {
      Steps.csv(
              Map.of(
                  "delimiter",
                  delimiter,
                  "headerLine",
                  0,
                  "quotes",
                  true,
                  "trim",
                  true,
                  "textColumns",
                  List.of("*")))
          .interpret()
          .apply(head)
          .forEach(row -> rows.add((List<?>) row));
    } catch (EvaluationException cutOffOrWrongDelimiter) {
      // What was read counts.
    }
    return rows;
  }
}
