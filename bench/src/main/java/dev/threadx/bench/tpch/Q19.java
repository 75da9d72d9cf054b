package dev.threadx.bench.tpch;

import dev.threadx.bench.tpch.table.LineItem;
import dev.threadx.bench.tpch.table.Part;
import dev.threadx.bench.tpch.table.Tables;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The revenue from three kinds of part that were flown and delivered in person. */
final class Q19 {
  static final Query QUERY =
      new Query(
          19,
          "discounted revenue",
          """
          filter(x.shipMode in ['AIR', 'AIR REG'] && x.shipInstruct == 'DELIVER IN PERSON')
          |> join($part, x.partKey, x.partKey) |> map({item: x[0], part: x[1]})
          |> filter(x.part.size >= 1 && (x.part.brand == 'Brand#12'
              && x.part.container in ['SM CASE', 'SM BOX', 'SM PACK', 'SM PKG']
              && x.item.quantity >= 1 && x.item.quantity <= 11 && x.part.size <= 5
            || x.part.brand == 'Brand#23'
              && x.part.container in ['MED BAG', 'MED BOX', 'MED PKG', 'MED PACK']
              && x.item.quantity >= 10 && x.item.quantity <= 20 && x.part.size <= 10
            || x.part.brand == 'Brand#34'
              && x.part.container in ['LG CASE', 'LG BOX', 'LG PACK', 'LG PKG']
              && x.item.quantity >= 20 && x.item.quantity <= 30 && x.part.size <= 15))
          |> map(x.item.extendedPrice * (1 - x.item.discount)) |> sum
          """,
          Q19::loop);

  private static final Set<String> SMALL = Set.of("SM CASE", "SM BOX", "SM PACK", "SM PKG");
  private static final Set<String> MEDIUM = Set.of("MED BAG", "MED BOX", "MED PKG", "MED PACK");
  private static final Set<String> LARGE = Set.of("LG CASE", "LG BOX", "LG PACK", "LG PKG");

  private Q19() {}

  private static double loop(Tables tables) {
    Map<Long, Part> parts = new HashMap<>();
    for (Part part : tables.parts()) {
      parts.put(part.partKey(), part);
    }
    double revenue = 0;
    for (LineItem item : tables.lineItems()) {
      if ((item.shipMode().equals("AIR") || item.shipMode().equals("AIR REG"))
          && item.shipInstruct().equals("DELIVER IN PERSON")) {
        Part part = parts.get(item.partKey());
        if (part != null && qualifies(part, item.quantity())) {
          revenue += item.extendedPrice() * (1 - item.discount());
        }
      }
    }
    return revenue;
  }

  private static boolean qualifies(Part part, double quantity) {
    return part.size() >= 1
        && ((part.brand().equals("Brand#12")
                && SMALL.contains(part.container())
                && quantity >= 1
                && quantity <= 11
                && part.size() <= 5)
            || (part.brand().equals("Brand#23")
                && MEDIUM.contains(part.container())
                && quantity >= 10
                && quantity <= 20
                && part.size() <= 10)
            || (part.brand().equals("Brand#34")
                && LARGE.contains(part.container())
                && quantity >= 20
                && quantity <= 30
                && part.size() <= 15));
  }
}
