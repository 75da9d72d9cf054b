package dev.threadx.bench.tpch.table;

import dev.threadx.bench.work.Data;
import io.trino.tpch.CustomerGenerator;
import io.trino.tpch.Distributions;
import io.trino.tpch.LineItemGenerator;
import io.trino.tpch.NationGenerator;
import io.trino.tpch.OrderGenerator;
import io.trino.tpch.PartGenerator;
import io.trino.tpch.RegionGenerator;
import io.trino.tpch.SupplierGenerator;
import io.trino.tpch.TextPool;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** The tables at one scale. Each is generated when it is first asked for. */
public final class Tables {
  /** Comments are cut from this. The standard's 300 MB would change no other column. */
  private static final Supplier<TextPool> TEXT =
      Data.shared(() -> new TextPool(1 << 20, distributions()));

  private final Supplier<List<LineItem>> lineItems;
  private final Supplier<List<Order>> orders;
  private final Supplier<List<Customer>> customers;
  private final Supplier<List<Part>> parts;
  private final Supplier<List<Vendor>> suppliers;
  private final Supplier<List<Nation>> nations;
  private final Supplier<List<Region>> regions;

  public Tables(double scale) {
    lineItems =
        table(
            () -> new LineItemGenerator(scale, 1, 1, distributions(), TEXT.get()),
            row ->
                new LineItem(
                    row.getOrderKey(),
                    row.getPartKey(),
                    row.getSupplierKey(),
                    (double) row.getQuantity(),
                    row.getExtendedPrice(),
                    row.getDiscount(),
                    row.getTax(),
                    row.getReturnFlag(),
                    row.getStatus(),
                    LocalDate.ofEpochDay(row.getShipDate()),
                    LocalDate.ofEpochDay(row.getCommitDate()),
                    LocalDate.ofEpochDay(row.getReceiptDate()),
                    row.getShipInstructions(),
                    row.getShipMode()));
    orders =
        table(
            () -> new OrderGenerator(scale, 1, 1, distributions(), TEXT.get()),
            row ->
                new Order(
                    row.getOrderKey(),
                    row.getCustomerKey(),
                    row.getTotalPrice(),
                    LocalDate.ofEpochDay(row.getOrderDate()),
                    row.getOrderPriority(),
                    row.getShipPriority()));
    customers =
        table(
            () -> new CustomerGenerator(scale, 1, 1, distributions(), TEXT.get()),
            row ->
                new Customer(
                    row.getCustomerKey(),
                    row.getName(),
                    row.getAddress(),
                    row.getNationKey(),
                    row.getPhone(),
                    row.getAccountBalance(),
                    row.getMarketSegment(),
                    row.getComment()));
    parts =
        table(
            () -> new PartGenerator(scale, 1, 1, distributions(), TEXT.get()),
            row -> new Part(row.getPartKey(), row.getBrand(), row.getSize(), row.getContainer()));
    suppliers =
        table(
            () -> new SupplierGenerator(scale, 1, 1, distributions(), TEXT.get()),
            row -> new Vendor(row.getSupplierKey(), row.getNationKey()));
    nations =
        table(
            () -> new NationGenerator(distributions(), TEXT.get()),
            row -> new Nation(row.getNationKey(), row.getName(), row.getRegionKey()));
    regions =
        table(
            () -> new RegionGenerator(distributions(), TEXT.get()),
            row -> new Region(row.getRegionKey(), row.getName()));
  }

  public List<LineItem> lineItems() {
    return lineItems.get();
  }

  public List<Order> orders() {
    return orders.get();
  }

  public List<Customer> customers() {
    return customers.get();
  }

  public List<Part> parts() {
    return parts.get();
  }

  public List<Vendor> suppliers() {
    return suppliers.get();
  }

  public List<Nation> nations() {
    return nations.get();
  }

  public List<Region> regions() {
    return regions.get();
  }

  /** By their names in SQL. */
  public Map<String, Supplier<? extends List<? extends Record>>> byName() {
    return Map.of(
        "lineitem",
        lineItems,
        "orders",
        orders,
        "customer",
        customers,
        "part",
        parts,
        "supplier",
        suppliers,
        "nation",
        nations,
        "region",
        regions);
  }

  private static Distributions distributions() {
    return Distributions.getDefaultDistributions();
  }

  private static <G, R> Supplier<List<R>> table(
      Supplier<Iterable<G>> generator, Function<G, R> record) {
    return Data.shared(
        () -> {
          List<R> rows = new ArrayList<>();
          generator.get().forEach(row -> rows.add(record.apply(row)));
          return rows;
        });
  }
}
