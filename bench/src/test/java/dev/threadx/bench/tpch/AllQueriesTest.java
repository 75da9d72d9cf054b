package dev.threadx.bench.tpch;

import static dev.threadx.Threadx.parse;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.threadx.Expr;
import io.trino.tpch.CustomerGenerator;
import io.trino.tpch.Distributions;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.NationGenerator;
import io.trino.tpch.OrderGenerator;
import io.trino.tpch.PartGenerator;
import io.trino.tpch.PartSupplierGenerator;
import io.trino.tpch.RegionGenerator;
import io.trino.tpch.SupplierGenerator;
import io.trino.tpch.TextPool;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** All 22 queries as restricted text, on rows that are maps, against the answers at scale 0.01. */
class AllQueriesTest {
  private static final double SCALE = 0.01;
  private static final int QUERIES = 22;

  @TestFactory
  Stream<DynamicTest> eachGivesThePublishedAnswer() {
    Map<String, Object> tables = tables();
    return IntStream.rangeClosed(1, QUERIES)
        .mapToObj(
            number ->
                dynamicTest(
                    "Q" + number,
                    () -> {
                      Expr<Object> query = parse(text(number));
                      List<String> published = Query.published(number, "result").lines().toList();
                      Answers.check(query.interpret().apply(tables), published, -1);
                      Answers.check(query.compile().apply(tables), published, -1);
                    }));
  }

  private static String text(int number) throws IOException {
    try (InputStream in = AllQueriesTest.class.getResourceAsStream("/tpch/q" + number + ".txt")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  /** Some queries search the comments, so those are cut from the standard's whole pool of text. */
  private static Map<String, Object> tables() {
    Distributions words = Distributions.getDefaultDistributions();
    TextPool text = new TextPool(300 << 20, words);
    return Map.of(
        "lineitem", rows(TpchTable.LINE_ITEM, new LineItemGenerator(SCALE, 1, 1, words, text)),
        "orders", rows(TpchTable.ORDERS, new OrderGenerator(SCALE, 1, 1, words, text)),
        "customer", rows(TpchTable.CUSTOMER, new CustomerGenerator(SCALE, 1, 1, words, text)),
        "part", rows(TpchTable.PART, new PartGenerator(SCALE, 1, 1, words, text)),
        "partsupp", rows(TpchTable.PART_SUPPLIER, new PartSupplierGenerator(SCALE, 1, 1, text)),
        "supplier", rows(TpchTable.SUPPLIER, new SupplierGenerator(SCALE, 1, 1, words, text)),
        "nation", rows(TpchTable.NATION, new NationGenerator(words, text)),
        "region", rows(TpchTable.REGION, new RegionGenerator(words, text)));
  }

  private static <E extends TpchEntity> List<Object> rows(
      TpchTable<E> table, Iterable<E> entities) {
    List<Object> rows = new ArrayList<>();
    for (E entity : entities) {
      Map<String, Object> row = new HashMap<>();
      for (TpchColumn<E> column : table.getColumns()) {
        row.put(
            column.getSimplifiedColumnName().intern(),
            switch (column.getType().getBase()) {
              case IDENTIFIER -> column.getIdentifier(entity);
              case INTEGER -> column.getInteger(entity);
              case DOUBLE -> column.getDouble(entity);
              case DATE -> LocalDate.ofEpochDay(column.getDate(entity));
              case VARCHAR -> column.getString(entity);
            });
      }
      rows.add(row);
    }
    return rows;
  }
}
