package dev.threadx.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Runs one query in DuckDB for {@code bench/command}, and times the query alone. */
public final class TimedQuery {
  private TimedQuery() {}

  /** Takes the SQL and a file for the rows, and prints the milliseconds. */
  public static void main(String[] args) throws SQLException, IOException {
    try (Connection connection = DriverManager.getConnection("jdbc:duckdb:");
        Statement statement = connection.createStatement()) {
      List<String> lines = new ArrayList<>();
      long start = System.nanoTime();
      try (ResultSet rows = statement.executeQuery(args[0])) {
        while (rows.next()) {
          StringJoiner cells = new StringJoiner(" ");
          for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
            cells.add(rows.getString(i));
          }
          lines.add(cells.toString());
        }
      }
      System.out.println((System.nanoTime() - start) / 1_000_000);
      Files.write(Path.of(args[1]), lines);
    }
  }
}
