package dev.threadx.compiler;

import static dev.threadx.Steps.any;
import static dev.threadx.Steps.filter;
import static dev.threadx.Steps.flatMap;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.sortBy;
import static dev.threadx.Steps.sum;
import static dev.threadx.Steps.take;
import static dev.threadx.Steps.toList;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.val;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xl;
import static dev.threadx.Threadx.y;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.EvaluationException;
import dev.threadx.Steps;
import dev.threadx.Threadx;
import dev.threadx.TypeException;
import dev.threadx.TypedCondition;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The typed form, and what both forms have for standing where a lambda does. */
class TypedTest {
  public record Customer(String name) {}

  public record Order(
      double total, int qty, Boolean paid, String note, Customer customer, List<String> tags) {}

  private static final Order SMALL =
      new Order(4, 2, true, null, new Customer("ada"), List.of("gift"));
  private static final Order LARGE =
      new Order(20.5, 3, null, "rush", new Customer("lin"), List.of());
  private static final Order ODD = new Order(Double.NaN, 0, false, "a", null, List.of("a", "b"));
  private static final List<Order> ORDERS = List.of(LARGE, SMALL);

  @BeforeAll
  static void load() {
    WarmingTest.awaitGenerator();
  }

  /** Runs it until it has left the interpreter, with the same answer all the way. */
  private static void always(Supplier<Object> call, Object expected) {
    for (int i = 0; i < Program.HOT + 2000; i++) {
      Object found = call.get();
      if (!expected.equals(found)) {
        assertThat(found).as("call " + i).isEqualTo(expected);
      }
    }
  }

  @Test
  void itIsTheSameTree() {
    assertThat(x(Order::customer).get(Customer::name).add("!").expr())
        .isEqualTo(Threadx.parse("x.customer().name() + '!'"));
    Both.of(x(Order::total).mul(x(Order::qty)).expr()).gives(SMALL, 8.0);
    Both.of(val(1).add(x(Order::qty)).gt(x(Order::total))).gives(SMALL, false);
    Both.of(x((Order o) -> o.qty() + 1).mod(2).expr()).gives(SMALL, 1);
    Both.of(x(Order::customer).getOrNull(Customer::name).orElse("?").expr())
        .gives(ODD, "?")
        .gives(SMALL, "ada");
    Both.of(x(Order::customer).getOrNull(c -> c.name().length()).expr())
        .gives(ODD, null)
        .gives(SMALL, 3);
    Both.of(x(Order::tags).then(any(x.eq("b"))).or(o -> o.qty() == 2).negate().expr())
        .gives(ODD, false)
        .gives(SMALL, false)
        .gives(LARGE, true);
  }

  @Test
  void theTestsOfBothForms() {
    Both.of(x(Order::paid).isTrue().and(x(Order::note).isNull()).expr())
        .gives(SMALL, true)
        .gives(LARGE, false)
        .gives(ODD, false);
    Both.of(x(Order::note).isNotNull().expr()).gives(SMALL, false).gives(LARGE, true);
    Both.of(x(Order::qty).between(2, x(Order::total)).expr()).gives(SMALL, true).gives(ODD, false);
    Both.of(x.between(1, 3)).gives(0, false).gives(1, true).gives(3.0, true).gives(4L, false);
    Both.of(Threadx.let("it", x.add(1).between(0, Threadx.ref("it")))).gives(1, false);
    Both.of(x(Order::tags).contains("gift").expr()).gives(SMALL, true).gives(LARGE, false);
    Both.of(x.contains("us")).gives("rush", true).gives(Map.of("a", 1), false);
    Both.of(x.startsWith("ru").and(x.endsWith("sh")))
        .warmedOn(CharBuffer.wrap("rush"))
        .gives(CharBuffer.wrap("rush"), true)
        .gives("rust", false);
    int[] calls = {0};
    Both.of(Threadx.call((Object v) -> ++calls[0]).between(1, 2)).gives(0, true);
    assertThat(calls[0]).isEqualTo(2);
  }

  @Test
  void theEndings() {
    ToDoubleFunction<Order> worth = x(Order::total).mul(x(Order::qty)).asDouble();
    always(() -> worth.applyAsDouble(SMALL), 8.0);
    always(() -> ORDERS.stream().mapToLong(x(Order::qty).asLong()).sum(), 5L);
    always(() -> ORDERS.stream().map(x(Order::qty).add(1).asInt()).toList(), List.of(4, 3));
    always(
        () ->
            IntStream.range(0, 5)
                .filter(x.mod(2).eq(0).onInts())
                .map(x.mul(3).asInt())
                .mapToLong(x.add(1).asLong())
                .reduce(0, x.add(y).asLong()),
        21L);
    always(
        () ->
            LongStream.of(1, 4)
                .filter(x.gt(1).onLongs())
                .mapToDouble(x.div(8).asDouble())
                .filter(x.lt(1).onDoubles())
                .map(x.neg().asDouble())
                .sum(),
        -0.5);
    always(() -> Stream.of(1L, 2L).reduce(0L, x.add(y).asOperator()), 3L);
    assertThatThrownBy(() -> x(Order::total).asInt().applyAsInt(LARGE))
        .hasMessageContaining("an int is needed");
    assertThatThrownBy(() -> x.add(y).<Integer>asOperator().apply(Integer.MAX_VALUE, 1))
        .hasMessage("x + y is 2147483648, which does not fit Integer, the class of x");
    assertThatThrownBy(() -> x((String s) -> Optional.of(s)).orElse(Optional.of("a")))
        .isInstanceOf(TypeException.class);
  }

  @Test
  void comparatorsOrderAsTheSortsDo() {
    List<List<Object>> columns =
        List.of(
            Arrays.asList(2, null, 1L, Double.NaN, 0.5, -0.0, 0.0, new BigDecimal("1.5")),
            List.of(3, 1, 2),
            List.of(0.5, Double.NaN, 0.0, -0.0, -1.0),
            Arrays.asList("b", null, "a", "ab"),
            List.of(LocalDate.of(2024, 1, 2), LocalDate.of(2023, 1, 2)),
            List.of(List.of(1, "b"), List.of(1, "a"), List.of(0, "c")));
    for (List<Object> keys : columns) {
      Comparator<Object> up = x.ascending();
      Comparator<Object> down = x.descending();
      Object rising = xl(keys, sortBy(x));
      Object falling = xl(keys, Steps.sortByDesc(x));
      always(() -> keys.stream().sorted(up).toList(), rising);
      always(() -> keys.stream().sorted(down).toList(), falling);
    }
    assertThat(Stream.of(SMALL, ODD, LARGE).sorted(x(Order::total).descending()))
        .containsExactly(LARGE, SMALL, ODD);
    Both.text("[compare(x, 2), compareDesc(x, 2), compare(null, x)]").gives(1, List.of(-1, 1, 1));
    Both.text("compare(x, 'a')").fails(1).isInstanceOf(EvaluationException.class);
  }

  @Test
  void stepsKeepTheirElementType() {
    var customers = xl(ORDERS, filter(x(Order::total).gt(10)), map(x(Order::customer)), toList());
    var tags = xl(ORDERS, List::copyOf, take(2), flatMap(x(Order::tags)), toList());
    assertThat(customers.get(0).name()).isEqualTo("lin");
    assertThat(tags.get(0).length()).isEqualTo(4);
    Both.of(pipe(filter(x(Order::qty).gt(0)), map(x(Order::qty)), sum())).gives(ORDERS, 5L);
  }

  @Test
  void javacRefusesAnotherType(@TempDir Path folder) throws IOException {
    assertThat(javac(folder, "Stream.<Order>of().filter(x(Order::total).gt(1));")).isEmpty();
    for (String wrong :
        List.of(
            "Stream.of(\"a\").filter(x(Order::total).gt(1));",
            "Stream.of(\"a\").mapToDouble(x(Order::total).mul(2).asDouble());",
            "Stream.of(\"a\").sorted(x(Order::total).descending());",
            "x(Order::total).gt(1).and(x(String::length).gt(1));",
            "List<String> all = xl(List.of(), take(1), map(x(Order::total)), toList());")) {
      assertThat(javac(folder, wrong)).as(wrong).contains("1 error");
    }
  }

  private static String javac(Path folder, String statement) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("Use.java"),
            "import static dev.threadx.Threadx.*; import static dev.threadx.Steps.*; import java.util.*; import java.util.stream.*;"
                + " class Use { record Order(double total) {} void use() { "
                + statement
                + " } }");
    ByteArrayOutputStream complaints = new ByteArrayOutputStream();
    ToolProvider.getSystemJavaCompiler()
        .run(
            null,
            null,
            complaints,
            "-proc:none",
            "-cp",
            System.getProperty("java.class.path"),
            file.toString());
    return complaints.toString(StandardCharsets.UTF_8);
  }

  @Test
  void itSerializes() throws Exception {
    TypedCondition<String> stored = SerializationTest.stored("typed-and-named");
    assertThat(List.of(stored.test("abc"), stored.test("a"))).containsExactly(true, false);
    assertThatThrownBy(() -> stored.test(null)).hasMessageStartingWith("In longEnough:");
    assertThat(SerializationTest.copy(x(Order::qty)).apply(SMALL)).isEqualTo(2);
  }
}
