package dev.threadx.bench.everyday;

import dev.threadx.bench.shop.Order;
import dev.threadx.bench.shop.Shop;
import dev.threadx.bench.shop.State;
import dev.threadx.bench.work.Data;
import dev.threadx.bench.work.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Rows on their way between an application's parts: sources, columns and callbacks. */
final class Plumbing {

  /** The application's own code. It keeps a checksum of the ids that it is sent. */
  private static final class Outbox {
    private long checksum;

    void send(long id) {
      checksum += id;
    }

    long flush() {
      long sent = checksum;
      checksum = 0;
      return sent;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  private record Columns(int[] qty, double[] price, double[] off) {}

  private static final Outbox OUTBOX = new Outbox();
  private static final Supplier<List<Order>> ARCHIVED =
      Data.shared(() -> new ArrayList<>(Shop.ORDERS.get().subList(0, 7_000)));
  private static final Supplier<List<Order>> LIVE =
      Data.shared(() -> new ArrayList<>(Shop.ORDERS.get().subList(7_000, Job.ROWS)));

  /** Ten lorries, each with 50 pallets of 20 orders. */
  private static final Supplier<List<List<List<Order>>>> LORRIES =
      Data.shared(() -> chunks(chunks(Shop.ORDERS.get(), 20), 50));

  private static final Supplier<Columns> COLUMNS =
      Data.shared(
          () -> {
            Random random = new Random(8);
            return new Columns(
                random.ints(Job.ROWS, 1, 51).toArray(),
                random.doubles(Job.ROWS, 1, 1_000).toArray(),
                random.doubles(Job.ROWS, 0, 0.1).toArray());
          });

  private Plumbing() {}

  static List<Job> all() {
    return List.of(
        Job.of(
                "two sources as one",
                "concat($live) |> filter(x.channel == 'app') |> map(x.qty) |> sum",
                ARCHIVED,
                archived -> appUnits(archived, LIVE.get()))
            .with("live", LIVE),
        Job.of(
            "lists within lists", "flattenDeep |> map(x.weight) |> sum", LORRIES, Plumbing::load),
        Job.of(
                "a callback for each row",
                "filter(x.late && x.state == 'PAID') |> forEach($send(x.id)) |> $flush()",
                Shop.ORDERS,
                Plumbing::remind)
            .with("send", () -> (LongConsumer) OUTBOX::send)
            .with("flush", () -> (LongSupplier) OUTBOX::flush),
        Job.of(
                "an audit on the way",
                "filter(x.coupon != null) |> tap($send(x.id)) |> map(x.qty) |> sum"
                    + " |> [x, $flush()]",
                Shop.ORDERS,
                Plumbing::audit)
            .with("send", () -> (LongConsumer) OUTBOX::send)
            .with("flush", () -> (LongSupplier) OUTBOX::flush),
        Job.of(
                "parallel arrays",
                "range(x) |> filter($qty[x] < 24) |> map($price[x] * $off[x]) |> sum",
                () -> Job.ROWS,
                size -> discounts(size, COLUMNS.get()))
            .with("qty", () -> COLUMNS.get().qty())
            .with("price", () -> COLUMNS.get().price())
            .with("off", () -> COLUMNS.get().off()));
  }

  private static long appUnits(List<Order> archived, List<Order> live) {
    long units = 0;
    for (List<Order> source : List.of(archived, live)) {
      for (Order order : source) {
        if (order.channel().equals("app")) {
          units += order.qty();
        }
      }
    }
    return units;
  }

  private static double load(List<List<List<Order>>> lorries) {
    double weight = 0;
    for (List<List<Order>> lorry : lorries) {
      for (List<Order> pallet : lorry) {
        for (Order order : pallet) {
          weight += order.weight();
        }
      }
    }
    return weight;
  }

  private static long remind(List<Order> orders) {
    for (Order order : orders) {
      if (order.late() && order.state() == State.PAID) {
        OUTBOX.send(order.id());
      }
    }
    return OUTBOX.flush();
  }

  private static List<Long> audit(List<Order> orders) {
    long units = 0;
    for (Order order : orders) {
      if (order.coupon() != null) {
        OUTBOX.send(order.id());
        units += order.qty();
      }
    }
    return List.of(units, OUTBOX.flush());
  }

  private static double discounts(int size, Columns columns) {
    int[] qty = columns.qty();
    double[] price = columns.price();
    double[] off = columns.off();
    double sum = 0;
    for (int i = 0; i < size; i++) {
      if (qty[i] < 24) {
        sum += price[i] * off[i];
      }
    }
    return sum;
  }

  private static <T> List<List<T>> chunks(List<T> all, int size) {
    List<List<T>> chunks = new ArrayList<>();
    for (int start = 0; start < all.size(); start += size) {
      chunks.add(new ArrayList<>(all.subList(start, start + size)));
    }
    return chunks;
  }
}
