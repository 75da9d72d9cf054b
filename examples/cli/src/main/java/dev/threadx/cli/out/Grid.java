package dev.threadx.cli.out;

import static dev.threadx.Steps.map;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Rows under a header. It holds the first ones back, since they tell what the columns are. */
abstract class Grid implements Layout {
  private static final int MOST_HELD = 1000;

  private final Set<String> columns;
  private final boolean chosen;
  private final Supplier<List<String>> ifEmpty;
  private final List<@Nullable Object> held = new ArrayList<>();
  private List<String> order = List.of();
  private boolean started;
  private long count;

  Grid(List<String> columns, Supplier<List<String>> ifEmpty) {
    this.ifEmpty = ifEmpty;
    this.columns = new LinkedHashSet<>(columns);
    this.chosen = !columns.isEmpty();
  }

  /** {@code header} is empty unless these are the first rows, and are records. */
  abstract void write(List<String> header, List<List<?>> rows);

  @Override
  public final void row(@Nullable Object row) {
    List<?> cells = started && row instanceof Map<?, ?> map ? inOrder(map) : null;
    if (cells != null) {
      count++;
      write(List.of(), List.of(cells));
      return;
    }
    held.add(Values.plain(row));
    if (started || held.size() == MOST_HELD) {
      release();
    }
  }

  @Override
  public final void release() {
    if (held.isEmpty()) {
      return;
    }
    List<@Nullable Object> rows = new ArrayList<>(held);
    held.clear();
    for (Object row : rows) {
      if (!started && !chosen && row instanceof Map<?, ?> map) {
        map.keySet().forEach(key -> columns.add(String.valueOf(key)));
      }
    }
    write(
        started ? List.of() : List.copyOf(columns),
        rows.stream().<List<?>>map(this::cells).toList());
    order = started ? order : List.copyOf(columns);
    started = true;
  }

  @Override
  public final void end() {
    release();
    if (!started) {
      write(chosen ? List.copyOf(columns) : ifEmpty.get(), List.of());
    }
  }

  /** The cells of a row that has just the columns, as most have; and otherwise null. */
  private @Nullable List<?> inOrder(Map<?, ?> row) {
    // A sorted map of numbers would refuse to look for a string.
    if (row.size() != order.size() || row instanceof SortedMap<?, ?>) {
      return null;
    }
    List<@Nullable Object> cells = new ArrayList<>(order.size());
    for (String column : order) {
      Object cell = row.get(column);
      if (cell == null && !row.containsKey(column)) {
        return null;
      }
      cells.add(cell);
    }
    cells.replaceAll(Values::plain);
    return cells;
  }

  private List<?> cells(@Nullable Object row) {
    count++;
    if (!(row instanceof Map<?, ?> map)) {
      if (!chosen && !columns.isEmpty()) {
        throw new BadOutput(
            "row " + count + " is no map, but other rows are, so it fits no columns");
      }
      return row instanceof List<?> list ? list : Collections.singletonList(row);
    }
    if (!chosen && !columns.containsAll(map.keySet())) {
      Object late =
          map.keySet().stream()
              .filter(key -> !columns.contains(String.valueOf(key)))
              .findFirst()
              .orElseThrow();
      throw new BadOutput(
          "row "
              + count
              + " has the key "
              + late
              + ", which the first rows did not have; name every column with --column");
    }
    return columns.stream().map(map::get).toList();
  }
}
