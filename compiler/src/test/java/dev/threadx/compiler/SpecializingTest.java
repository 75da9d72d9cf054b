package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Expr;
import dev.threadx.Options;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** That code is written for the classes that it meets. These tests read it, and time nothing. */
public class SpecializingTest {
  public enum State {
    NEW,
    PAID
  }

  public record Line(int qty) {}

  public record Order(
      int id, State state, BigDecimal amount, LocalDate day, double weight, List<Line> lines) {}

  private static final List<Order> ORDERS =
      IntStream.range(0, 3000)
          .mapToObj(
              i ->
                  new Order(
                      i,
                      State.values()[i % 2],
                      BigDecimal.valueOf(i, 2),
                      LocalDate.EPOCH.plusDays(i),
                      i,
                      List.of(new Line(i))))
          .toList();

  /** The last version of the loop. */
  private static String specialized(String text) {
    String all = parse(text, Options.trusted()).explain(ORDERS);
    assertThat(all).contains("/SpecializedLoop");
    return all.substring(all.lastIndexOf("/SpecializedLoop {"));
  }

  @Test
  void aLoopCallsItsGettersDirectly() {
    assertThat(specialized("filter(x.id > 5) |> map(x.weight * 2) |> sum"))
        .contains("Order.id ()I", "Order.weight ()D", "DMUL")
        .doesNotContain("INVOKEDYNAMIC at");
  }

  @Test
  void whatTheFirstThousandDoNotReachIsSpecialisedLater() {
    String text = "filter(x.id > 2000) |> map(x.weight) |> sum";
    assertThat(specialized(text)).contains("Order.weight ()D").doesNotContain("INVOKEDYNAMIC at");
    Both.trusted(text).gives(ORDERS, 2_497_500.0);
  }

  @Test
  void groupsKeepKeysAndTotalsUnboxed() {
    assertThat(specialized("groupBy(x.id % 7, [map(x.weight) |> sum, map(x.id) |> max])"))
        .contains(
            "KeyTable.intern (I)I",
            "Total.add (DLjava/lang/Object;)V",
            "Total.keepBest (ILjava/lang/Object;)V")
        .doesNotContain("Double.valueOf");
    assertThat(specialized("countBy([x.state, x.day])"))
        .contains("KeyParts.mix (JLjava/lang/Enum;)J", "KeyParts.mix (JLjava/time/LocalDate;)J");
  }

  @Test
  void decimalsAreAddedByTheirOwnMethod() {
    assertThat(specialized("map(x.amount + x.amount) |> sum")).contains("Decimals.add");
  }

  @Test
  void aSmallInnerLoopIsTakenIn() {
    String text = "filter(x.lines |> any(x.qty > 9)) |> count";
    assertThat(parse(text).explain(ORDERS)).contains("taken into its caller: any");
    Both.text(text).gives(ORDERS, 2990L).gives(List.of(Map.of("lines", Set.of(new Line(10)))), 1L);
  }

  @Test
  void columnsGetAKernel() {
    int[] qty = IntStream.range(0, 1000).toArray();
    double[] price = IntStream.range(0, 900).asDoubleStream().toArray();
    Expr<?> expr =
        parse("range(1, x) |> filter($qty[x] % 2 == 1) |> map($price[x]) |> sum")
            .with("qty", qty)
            .with("price", price);
    assertThat(expr.explain()).containsPattern("over a range of ints: a (vector|branch-free) loop");
    Both.of(expr)
        .gives(900, 202_500.0)
        .fails(1000)
        .hasMessageContainingAll("the index is 901", "element 901");
  }
}
