package dev.threadx.cli.out;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Aligned columns, for people. The first rows set the widths, and no cell is cut. */
final class TableLayout extends Grid {
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  /** What terminals give two cells: East Asian scripts, full-width forms and emoji. */
  private static final Pattern WIDE =
      Pattern.compile(
          "[\\u1100-\\u115F\\u2E80-\\uA4CF\\uAC00-\\uD7A3\\uF900-\\uFAFF\\uFF01-\\uFF60\\x{1F300}-\\x{1FAFF}\\x{20000}-\\x{3FFFD}]");

  private final Consumer<String> out;
  private final List<Integer> widths = new ArrayList<>();

  TableLayout(Consumer<String> out, List<String> columns, Supplier<List<String>> ifEmpty) {
    super(columns, ifEmpty);
    this.out = out;
  }

  /** A map is shown with a row for each key, as suits a grouping. */
  @Override
  public void whole(@Nullable Object value) {
    if (!(Values.plain(value) instanceof Map<?, ?> map)) {
      super.whole(value);
      return;
    }
    boolean records =
        map.values().stream()
            .allMatch(part -> part instanceof Map<?, ?> own && !own.containsKey("key"));
    map.forEach(
        (key, part) -> {
          Map<Object, @Nullable Object> row = new LinkedHashMap<>(Map.of("key", key));
          row.putAll(records ? (Map<?, ?>) part : Collections.singletonMap("value", part));
          row(row);
        });
    release();
  }

  @Override
  void write(List<String> header, List<List<?>> rows) {
    Stream.concat(Stream.of(header), rows.stream()).forEach(this::widen);
    if (!header.isEmpty()) {
      line(header);
      line(widths.stream().map("-"::repeat).toList());
    }
    rows.forEach(this::line);
  }

  private void widen(List<?> row) {
    for (int i = 0; i < row.size(); i++) {
      if (i == widths.size()) {
        widths.add(0);
      }
      widths.set(i, Math.max(widths.get(i), width(show(row.get(i)))));
    }
  }

  private void line(List<?> row) {
    StringJoiner line = new StringJoiner("  ");
    for (int i = 0; i < row.size(); i++) {
      String text = show(row.get(i));
      String padding = " ".repeat(widths.get(i) - width(text));
      line.add(Values.open(row.get(i)) instanceof Number ? padding + text : text + padding);
    }
    out.accept(line.toString().stripTrailing() + "\n");
  }

  /** Control characters are spelt out, so that data cannot steer the terminal. */
  private static String show(@Nullable Object value) {
    return Values.open(value) == null
        ? ""
        : CONTROL
            .matcher(Values.text(value))
            .replaceAll(
                c ->
                    c.group().equals("\n")
                        ? "\\\\n"
                        : "\\\\x" + HexFormat.of().toHexDigits((byte) c.group().charAt(0)));
  }

  private static int width(String text) {
    return (int)
        (text.codePoints().filter(c -> Character.getType(c) != Character.NON_SPACING_MARK).count()
            + WIDE.matcher(text).results().count());
  }
}
