package dev.threadx.bench.tpch;

import dev.threadx.bench.tpch.table.LineItem;
import dev.threadx.bench.tpch.table.Tables;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Eight totals for each of four groups, over nearly all line items. */
final class Q1 {
  static final Query QUERY =
      new Query(
          1,
          "pricing summary",
          """
          filter(x.shipDate <= date('1998-09-02'))
          |> groupBy([x.returnFlag, x.lineStatus], {
            quantity: map(x.quantity) |> sum,
            price: map(x.extendedPrice) |> sum,
            discounted: map(x.extendedPrice * (1 - x.discount)) |> sum,
            charge: map(x.extendedPrice * (1 - x.discount) * (1 + x.tax)) |> sum,
            meanQuantity: map(x.quantity) |> mean,
            meanPrice: map(x.extendedPrice) |> mean,
            meanDiscount: map(x.discount) |> mean,
            items: count})
          |> entries |> sortBy(x[0]) |> map([*x[0], *values(x[1])]) |> toList
          """,
          Q1::loop);

  private static final LocalDate LAST = LocalDate.of(1998, 9, 2);

  private record Key(String returnFlag, String lineStatus) {}

  private static final class Totals {
    double quantity;
    double price;
    double discounted;
    double charge;
    double discount;
    long items;
  }

  private Q1() {}

  private static List<List<Object>> loop(Tables tables) {
    Map<Key, Totals> groups = new HashMap<>();
    for (LineItem item : tables.lineItems()) {
      if (!item.shipDate().isAfter(LAST)) {
        Totals totals =
            groups.computeIfAbsent(
                new Key(item.returnFlag(), item.lineStatus()), key -> new Totals());
        double discounted = item.extendedPrice() * (1 - item.discount());
        totals.quantity += item.quantity();
        totals.price += item.extendedPrice();
        totals.discounted += discounted;
        totals.charge += discounted * (1 + item.tax());
        totals.discount += item.discount();
        totals.items++;
      }
    }
    List<Map.Entry<Key, Totals>> sorted = new ArrayList<>(groups.entrySet());
    sorted.sort(
        Map.Entry.comparingByKey(
            Comparator.comparing(Key::returnFlag).thenComparing(Key::lineStatus)));
    List<List<Object>> rows = new ArrayList<>();
    for (Map.Entry<Key, Totals> group : sorted) {
      Totals totals = group.getValue();
      rows.add(
          List.of(
              group.getKey().returnFlag(),
              group.getKey().lineStatus(),
              totals.quantity,
              totals.price,
              totals.discounted,
              totals.charge,
              totals.quantity / totals.items,
              totals.price / totals.items,
              totals.discount / totals.items,
              totals.items));
    }
    return rows;
  }
}
