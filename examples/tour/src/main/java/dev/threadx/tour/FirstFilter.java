package dev.threadx.tour;

import static dev.threadx.Threadx.x;

import dev.threadx.TypedCondition;
import java.util.List;

/** The tutorial's first program: placeholders in a stream. */
public final class FirstFilter {
  public record Order(String customer, double total, int qty) {}

  private FirstFilter() {}

  public static void main(String[] args) {
    List<Order> orders =
        List.of(new Order("ada", 12.5, 2), new Order("lin", 8, 7), new Order("bo", 40, 1));

    TypedCondition<Order> large = x(Order::total).gt(10);
    System.out.println(large);

    List<String> names =
        orders.stream()
            .filter(large)
            .sorted(x(Order::total).descending())
            .map(Order::customer)
            .toList();
    System.out.println(names);

    double worth = orders.stream().mapToDouble(x(Order::total).mul(x(Order::qty)).asDouble()).sum();
    System.out.println(worth);
  }
}
