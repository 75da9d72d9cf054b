package dev.threadx.compiler.library.csv;

import dev.threadx.compiler.library.io.Keys;
import dev.threadx.compiler.library.io.TextCursor;
import dev.threadx.compiler.library.io.TextInput;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.spi.CsvSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the rows of one file share: the names of the columns, and how each is read. */
final class Table {
  final Dialect dialect;
  final List<String> names;
  final CsvSource listener;
  private final Csv owner;
  private final CsvOptions options;
  private final TextInput input;
  private final Keys keys;

  /** Each name's column. */
  final Map<String, Integer> indexes = new LinkedHashMap<>();

  /** Racy, since they are immutable. One is made when it is first read. */
  private final @Nullable Column[] columns;

  /** For rows that are wider than the header, which they may be where there is none. */
  private final Map<Integer, Column> further = new ConcurrentHashMap<>();

  private volatile @Nullable Table narrowed;

  Table(
      Csv owner,
      TextInput input,
      CsvSource listener,
      Dialect dialect,
      List<String> names,
      Keys keys) {
    this.owner = owner;
    this.options = owner.options;
    this.input = input;
    this.listener = listener;
    this.dialect = dialect;
    this.names = names;
    this.keys = keys;
    this.columns = new Column[names.size()];
    names.forEach(name -> indexes.put(name, indexes.size()));
  }

  /** The same table for a loop that reads only these keys. All pieces of a file share it. */
  @SuppressWarnings("ReferenceEquality")
  Table reading(Keys wanted) {
    Table known = wanted == keys ? this : narrowed;
    if (known == null || known.keys != wanted) {
      known = new Table(owner, input, listener, dialect, names, wanted);
      narrowed = known;
    }
    return known;
  }

  /** The value of a cell of a row that starts on this line. */
  @Nullable Object read(byte[] bytes, int[] bounds, int index, long line) {
    Column column = index < columns.length ? columns[index] : null;
    try {
      return (column != null ? column : find(index))
          .read(bytes, bounds[index] + dialect.syntax().separator.length, bounds[index + 1]);
    } catch (Fault ambiguous) {
      throw owner.failure(ambiguous, TextCursor.position(line, input.name()));
    }
  }

  void note(String predicate) {
    listener.note(input.title() + " " + predicate);
  }

  private Column find(int index) {
    if (index >= columns.length) {
      return further.computeIfAbsent(
          index,
          unused -> new Column(dialect.syntax(), cells(index, this::note), options, true, null));
    }
    String name = names.get(index);
    Cells cells = cells(index, this::note);
    Consumer<@Nullable Object> watcher = cells == null ? null : listener.watcher(name);
    if (cells != null && watcher != null) {
      showSample(index, cells, watcher);
    }
    Column column = new Column(dialect.syntax(), cells, options, keys.passes(name), watcher);
    columns[index] = column;
    return column;
  }

  /** The first rows are shown ahead, since the expression may fail on the very first cell. */
  private void showSample(int index, Cells cells, Consumer<@Nullable Object> watcher) {
    Column quiet = new Column(dialect.syntax(), cells.quiet(), options, false, watcher);
    for (List<String> row : dialect.sample()) {
      try {
        if (index < row.size()) {
          quiet.watch(row.get(index));
        }
      } catch (Fault ambiguous) {
        // It is reported with its line, when that is reached.
      }
    }
  }

  private @Nullable Cells cells(int index, Consumer<String> notes) {
    boolean text =
        options.textColumns().contains("*")
            || (index < names.size() && options.textColumns().contains(names.get(index)))
            || Cells.holdsCodes(dialect, index);
    return text ? null : new Cells(dialect, index, options, notes);
  }
}
