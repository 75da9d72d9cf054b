package dev.threadx.bench.tpch;

import dev.threadx.bench.tpch.table.Tables;
import dev.threadx.bench.work.Workload;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;

/**
 * A prepared query in DuckDB, in memory and on one thread. Its database lasts as long as the JVM.
 */
final class DuckDb implements Workload.Task {
  private final PreparedStatement query;

  /** Loads only the tables and columns that the SQL names. */
  DuckDb(String sql, Tables tables) {
    try {
      DuckDBConnection database =
          DriverManager.getConnection("jdbc:duckdb:").unwrap(DuckDBConnection.class);
      execute(database, "SET threads = 1");
      for (Map.Entry<String, Supplier<? extends List<? extends Record>>> table :
          tables.byName().entrySet()) {
        if (mentions(sql, table.getKey())) {
          load(database, table.getKey(), table.getValue().get(), sql);
        }
      }
      query = database.prepareStatement(sql);
    } catch (SQLException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The rows, or the value if there is only one. */
  @Override
  public Object run() {
    try (ResultSet result = query.executeQuery()) {
      int width = result.getMetaData().getColumnCount();
      List<List<Object>> rows = new ArrayList<>();
      while (result.next()) {
        List<Object> row = new ArrayList<>(width);
        for (int column = 1; column <= width; column++) {
          row.add(result.getObject(column));
        }
        rows.add(row);
      }
      return width == 1 && rows.size() == 1 ? rows.get(0).get(0) : rows;
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void load(
      DuckDBConnection database, String table, List<? extends Record> rows, String sql)
      throws SQLException, ReflectiveOperationException {
    List<String> columns = new ArrayList<>();
    List<Method> readers = new ArrayList<>();
    for (RecordComponent component : rows.get(0).getClass().getRecordComponents()) {
      String column = table.charAt(0) + "_" + component.getName().toLowerCase(Locale.ROOT);
      if (mentions(sql, column)) {
        columns.add(column + " " + sqlType(component.getType()) + " NOT NULL");
        readers.add(component.getAccessor());
      }
    }
    execute(database, "CREATE TABLE " + table + " (" + String.join(", ", columns) + ")");
    try (DuckDBAppender appender =
        database.createAppender(DuckDBConnection.DEFAULT_SCHEMA, table)) {
      for (Record row : rows) {
        appender.beginRow();
        for (Method reader : readers) {
          append(appender, reader.invoke(row));
        }
        appender.endRow();
      }
    }
  }

  private static String sqlType(Class<?> type) {
    return switch (type.getSimpleName()) {
      case "int" -> "INTEGER";
      case "long" -> "BIGINT";
      case "double" -> "DOUBLE";
      case "LocalDate" -> "DATE";
      default -> "VARCHAR";
    };
  }

  private static void append(DuckDBAppender appender, Object value) throws SQLException {
    if (value instanceof Integer number) {
      appender.append(number);
    } else if (value instanceof Long number) {
      appender.append(number);
    } else if (value instanceof Double number) {
      appender.append(number);
    } else if (value instanceof LocalDate date) {
      appender.append(date);
    } else {
      appender.append((String) value);
    }
  }

  private static boolean mentions(String sql, String name) {
    return Pattern.compile("\\b" + name + "\\b").matcher(sql).find();
  }

  private static void execute(Connection database, String sql) throws SQLException {
    try (Statement statement = database.createStatement()) {
      statement.execute(sql);
    }
  }
}
