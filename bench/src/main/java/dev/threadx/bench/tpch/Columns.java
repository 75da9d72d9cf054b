package dev.threadx.bench.tpch;

import static dev.threadx.Threadx.parse;

import dev.threadx.Options;
import dev.threadx.bench.tpch.table.LineItem;
import dev.threadx.bench.work.Workload.Task;
import java.util.List;
import java.util.function.Function;

/** Query 6 over one primitive array for each column. A date is a count of days since 1970. */
final class Columns {
  static final String TEXT =
      "range($n) |> filter($ship[x] >= 8766 && $ship[x] < 9131"
          + " && $discount[x] >= 0.05 && $discount[x] <= 0.07 && $quantity[x] < 24)"
          + " |> map($price[x] * $discount[x]) |> sum";

  private final int[] ship;
  private final double[] discount;
  private final double[] price;
  private final double[] quantity;

  Columns(List<LineItem> items) {
    ship = items.stream().mapToInt(item -> (int) item.shipDate().toEpochDay()).toArray();
    discount = items.stream().mapToDouble(LineItem::discount).toArray();
    price = items.stream().mapToDouble(LineItem::extendedPrice).toArray();
    quantity = items.stream().mapToDouble(LineItem::quantity).toArray();
  }

  Task compiled() {
    Function<Object, Object> job =
        parse(TEXT, Options.trusted())
            .with("n", ship.length)
            .with("ship", ship)
            .with("discount", discount)
            .with("price", price)
            .with("quantity", quantity)
            .compile();
    return () -> job.apply(this);
  }

  double loop() {
    double revenue = 0;
    for (int i = 0; i < ship.length; i++) {
      if (ship[i] >= 8766
          && ship[i] < 9131
          && discount[i] >= 0.05
          && discount[i] <= 0.07
          && quantity[i] < 24) {
        revenue += price[i] * discount[i];
      }
    }
    return revenue;
  }
}
