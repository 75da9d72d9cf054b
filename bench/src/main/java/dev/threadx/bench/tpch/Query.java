package dev.threadx.bench.tpch;

import static dev.threadx.Threadx.parse;

import dev.threadx.Expr;
import dev.threadx.Options;
import dev.threadx.bench.tpch.table.Tables;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.function.Function;

/**
 * One query, as text and as a loop with the same order of joins. The text's input is {@code
 * lineitem}, and other tables are its parameters. An answer is a list of rows, or a lone number.
 */
record Query(int number, String title, String text, Function<Tables, Object> loop) {
  Query {
    text = text.strip().replaceAll("\\s+", " ");
  }

  /** The text, with the tables that it names. */
  Expr<Object> bound(Tables tables) {
    Expr<Object> expr = parse(text, Options.trusted());
    for (String name : expr.uses().parameters()) {
      expr = expr.with(name, Objects.requireNonNull(tables.byName().get(name), name).get());
    }
    return expr;
  }

  /** The query's {@code sql}, or its {@code result} at scale 0.01, from the generator's jar. */
  String published(String kind) {
    return published(number, kind);
  }

  static String published(int number, String kind) {
    try (InputStream in = TpchTable.class.getResourceAsStream("queries/q" + number + "." + kind)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("(?m)^--.*\\R", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
