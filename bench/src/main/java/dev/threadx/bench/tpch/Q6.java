package dev.threadx.bench.tpch;

import dev.threadx.bench.tpch.table.LineItem;
import dev.threadx.bench.tpch.table.Tables;
import java.time.LocalDate;

/** What a year's discounts on small quantities cost. */
final class Q6 {
  static final Query QUERY =
      new Query(
          6,
          "forecast revenue change",
          """
          filter(x.shipDate >= date('1994-01-01') && x.shipDate < date('1995-01-01')
            && x.discount >= 0.05 && x.discount <= 0.07 && x.quantity < 24)
          |> map(x.extendedPrice * x.discount) |> sum
          """,
          Q6::loop);

  private static final LocalDate FROM = LocalDate.of(1994, 1, 1);
  private static final LocalDate TO = LocalDate.of(1995, 1, 1);

  private Q6() {}

  private static double loop(Tables tables) {
    double revenue = 0;
    for (LineItem item : tables.lineItems()) {
      if (!item.shipDate().isBefore(FROM)
          && item.shipDate().isBefore(TO)
          && item.discount() >= 0.05
          && item.discount() <= 0.07
          && item.quantity() < 24) {
        revenue += item.extendedPrice() * item.discount();
      }
    }
    return revenue;
  }
}
