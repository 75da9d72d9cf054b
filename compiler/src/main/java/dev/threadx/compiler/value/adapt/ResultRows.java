package dev.threadx.compiler.value.adapt;

import dev.threadx.EvaluationException;
import dev.threadx.compiler.library.contract.Entry;
import dev.threadx.spi.RowCursor;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a JDBC result has left, each as a map. Only this class needs the module java.sql.
 */
record ResultRows(ResultSet results) implements Iterable<Object>, Sources.Open {
  static Object of(Object results) {
    return new ResultRows((ResultSet) results);
  }

  @Override
  public Iterator<Object> iterator() {
    return new Reader(results);
  }

  @Override
  public void discard() {
    try {
      results.close();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private static EvaluationException failure(SQLException e) {
    return new EvaluationException("Reading the ResultSet failed: " + e.getMessage(), e);
  }

  private static final class Reader implements RowCursor<Object> {
    private final ResultSet results;
    private final List<String> labels = new ArrayList<>();

    /** Each label as it is and in lower case, which is how it is mostly asked for. */
    private final Map<String, Integer> columns = new HashMap<>();

    private boolean found;
    private boolean ended;

    Reader(ResultSet results) {
      this.results = results;
      try {
        if (results.isClosed()) {
          throw new EvaluationException(
              "The ResultSet is closed: it can be read only once, so keep its rows with toList",
              null);
        }
        ResultSetMetaData table = results.getMetaData();
        for (int i = 0; i < table.getColumnCount(); i++) {
          labels.add(table.getColumnLabel(i + 1));
          if (columns.put(labels.get(i), i) != null) {
            close();
            throw new EvaluationException(
                "The ResultSet has two columns called " + labels.get(i) + "; rename one with AS",
                null);
          }
        }
      } catch (SQLException e) {
        throw failure(e);
      }
      for (int i = 0; i < labels.size(); i++) {
        columns.putIfAbsent(labels.get(i).toLowerCase(Locale.ROOT), i);
      }
    }

    @Override
    public boolean hasNext() {
      try {
        found = found || (!ended && results.next());
      } catch (SQLException e) {
        throw failure(e);
      }
      if (!found) {
        close();
      }
      return found;
    }

    @Override
    public Object next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      found = false;
      @Nullable Object[] cells = new Object[labels.size()];
      try {
        for (int i = 0; i < cells.length; i++) {
          cells[i] = detached(results.getObject(i + 1));
        }
      } catch (SQLException e) {
        throw failure(e);
      }
      return new Row(labels, columns, cells);
    }

    @Override
    public @Nullable String position() {
      return null;
    }

    @Override
    public void close() {
      if (!ended) {
        ended = true;
        new ResultRows(results).discard();
      }
    }

    /** Large objects and arrays can be read only while their row is the current one. */
    private static @Nullable Object detached(@Nullable Object cell) throws SQLException {
      if (cell == null || cell instanceof Number || cell instanceof String) {
        return cell;
      }
      if (cell instanceof Clob text) {
        return text.getSubString(1, Math.toIntExact(text.length()));
      }
      if (cell instanceof Blob bytes) {
        return bytes.getBytes(1, Math.toIntExact(bytes.length()));
      }
      return cell instanceof Array array ? array.getArray() : cell;
    }
  }

  /** As in JDBC, a column is found whatever the case of its label. */
  private static final class Row extends AbstractMap<String, @Nullable Object> {
    private final List<String> labels;
    private final Map<String, Integer> columns;
    private final @Nullable Object[] cells;

    Row(List<String> labels, Map<String, Integer> columns, @Nullable Object[] cells) {
      this.labels = labels;
      this.columns = columns;
      this.cells = cells;
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
      Integer column = column(key);
      return column == null ? null : cells[column];
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
      return column(key) != null;
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
      Map<String, @Nullable Object> copy = new LinkedHashMap<>();
      for (int i = 0; i < cells.length; i++) {
        copy.put(labels.get(i), cells[i]);
      }
      return Collections.unmodifiableMap(copy).entrySet();
    }

    private @Nullable Integer column(@Nullable Object key) {
      Integer exact = columns.get(key);
      return exact == null && key instanceof String label
          ? columns.get(label.toLowerCase(Locale.ROOT))
          : exact;
    }
  }
}
