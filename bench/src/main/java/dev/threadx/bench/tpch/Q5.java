package dev.threadx.bench.tpch;

import dev.threadx.bench.tpch.table.Customer;
import dev.threadx.bench.tpch.table.LineItem;
import dev.threadx.bench.tpch.table.Nation;
import dev.threadx.bench.tpch.table.Order;
import dev.threadx.bench.tpch.table.Region;
import dev.threadx.bench.tpch.table.Tables;
import dev.threadx.bench.tpch.table.Vendor;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A year's revenue for each nation of Asia, where customer and supplier are both of it. */
final class Q5 {
  static final Query QUERY =
      new Query(
          5,
          "local supplier volume",
          """
          join($orders
            |> filter(x.orderDate >= date('1994-01-01') && x.orderDate < date('1995-01-01'))
            |> join($customer
              |> join($nation
                |> join($region |> filter(x.name == 'ASIA'), x.regionKey, x.regionKey)
                |> map(x[0]), x.nationKey, x.nationKey), x.custKey, x[0].custKey)
            |> map({orderKey: x[0].orderKey, nation: x[1][1]}), x.orderKey, x.orderKey)
          |> map({item: x[0], nation: x[1].nation})
          |> join($supplier, x.item.suppKey, x.suppKey)
          |> filter(x[0].nation.nationKey == x[1].nationKey) |> map(x[0])
          |> groupBy(x.nation.name, map(x.item.extendedPrice * (1 - x.item.discount)) |> sum)
          |> entries |> sortByDesc(x[1])
          """,
          Q5::loop);

  private static final LocalDate FROM = LocalDate.of(1994, 1, 1);
  private static final LocalDate TO = LocalDate.of(1995, 1, 1);

  private Q5() {}

  private static List<List<Object>> loop(Tables tables) {
    Map<Long, Nation> byOrder = nationsByOrder(tables);
    Map<Long, Vendor> suppliers = new HashMap<>();
    for (Vendor supplier : tables.suppliers()) {
      suppliers.put(supplier.suppKey(), supplier);
    }
    Map<String, double[]> revenues = new HashMap<>();
    for (LineItem item : tables.lineItems()) {
      Nation nation = byOrder.get(item.orderKey());
      if (nation != null) {
        Vendor supplier = suppliers.get(item.suppKey());
        if (supplier != null && supplier.nationKey() == nation.nationKey()) {
          revenues.computeIfAbsent(nation.name(), key -> new double[1])[0] +=
              item.extendedPrice() * (1 - item.discount());
        }
      }
    }
    List<Map.Entry<String, double[]>> sorted = new ArrayList<>(revenues.entrySet());
    sorted.sort((a, b) -> Double.compare(b.getValue()[0], a.getValue()[0]));
    List<List<Object>> rows = new ArrayList<>();
    for (Map.Entry<String, double[]> entry : sorted) {
      rows.add(List.of(entry.getKey(), entry.getValue()[0]));
    }
    return rows;
  }

  private static Map<Long, Nation> nationsByOrder(Tables tables) {
    Set<Long> asia = new HashSet<>();
    for (Region region : tables.regions()) {
      if (region.name().equals("ASIA")) {
        asia.add(region.regionKey());
      }
    }
    Map<Long, Nation> nations = new HashMap<>();
    for (Nation nation : tables.nations()) {
      if (asia.contains(nation.regionKey())) {
        nations.put(nation.nationKey(), nation);
      }
    }
    Map<Long, Nation> byCustomer = new HashMap<>();
    for (Customer customer : tables.customers()) {
      Nation nation = nations.get(customer.nationKey());
      if (nation != null) {
        byCustomer.put(customer.custKey(), nation);
      }
    }
    Map<Long, Nation> byOrder = new HashMap<>();
    for (Order order : tables.orders()) {
      if (!order.orderDate().isBefore(FROM) && order.orderDate().isBefore(TO)) {
        Nation nation = byCustomer.get(order.custKey());
        if (nation != null) {
          byOrder.put(order.orderKey(), nation);
        }
      }
    }
    return byOrder;
  }
}
