package dev.threadx.compiler;

import static dev.threadx.Data.date;
import static dev.threadx.Steps.filter;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.sum;
import static dev.threadx.Threadx.call;
import static dev.threadx.Threadx.listOf;
import static dev.threadx.Threadx.mapOf;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.val;
import static dev.threadx.Threadx.when;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static dev.threadx.Threadx.y;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Condition;
import dev.threadx.Data;
import dev.threadx.Expr;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Expressions that are built anew on each call share their code, and keep their own meaning. */
class SharingTest {
  private static final int MANY = 3 * Shape.OWN_CLASSES;

  public interface Measure {
    long of(String text);
  }

  @BeforeAll
  static void load() {
    WarmingTest.awaitGenerator();
  }

  private static Object constant(Random random) {
    return Arrays.<Object>asList(
            random.nextInt(5),
            random.nextInt(5),
            random.nextInt(5),
            (long) random.nextInt(3),
            random.nextInt(4) / 2.0,
            "ab".substring(random.nextInt(2)),
            null,
            List.of(random.nextInt(3)))
        .get(random.nextInt(8));
  }

  /** The first generator decides the shape, and the second the values. */
  private static Expr<?> expression(Random shape, Random values, int depth) {
    Supplier<Expr<?>> part = () -> expression(shape, values, depth - 1);
    Supplier<Object> operand =
        () ->
            shape.nextBoolean()
                ? part.get()
                : shape.nextInt(4) > 0 ? (Object) values.nextInt(5) : constant(values);
    int k = values.nextInt(3);
    return switch (depth <= 0 ? shape.nextInt(3) : shape.nextInt(15)) {
      case 0 -> x.get(values.nextBoolean() ? "a" : "b");
      case 1 -> x.get("c", values.nextInt(9));
      case 2 -> val(values.nextInt(5));
      case 3 -> part.get().add(operand.get());
      case 4 -> part.get().mod(operand.get());
      case 5 -> when(part.get().gt(operand.get()), operand.get(), operand.get());
      case 6 ->
          when(
              part.get().between(operand.get(), operand.get()).or(part.get().eq(operand.get())),
              1,
              2);
      case 7 -> listOf(operand.get(), operand.get(), operand.get()).at(k);
      case 8 -> mapOf("k", operand.get(), values.nextInt(2), operand.get()).get("k");
      case 9 -> when(listOf(operand.get(), k).contains(operand.get()), k, operand.get());
      case 10 -> pipe(x.get("xs"), filter(x.ge(k)), map(x.mul(values.nextInt(3))), sum());
      case 11 ->
          part.get()
              .then(call((Object a, Object b) -> k + "" + a + b, values.nextInt(3)))
              .call("length");
      case 12 -> part.get().then(Data.round(k)).orElse(operand.get());
      case 13 -> part.get().then(when(x.lt(k), x.neg())).named("n" + k);
      default ->
          x.get("day").then(date(k == 0 ? "d/M/yyyy" : "2024-01-0" + k)).call("getDayOfMonth");
    };
  }

  @Test
  void everyWayGivesTheInterpretersAnswer() {
    Random values = new Random(1);
    int good = 0;
    for (int seed = 0; seed < 40; seed++) {
      for (int i = 0; i < MANY; i++) {
        Expr<?> expr = expression(new Random(seed * 7919L), values, 2);
        Object row =
            Map.of(
                "a",
                values.nextInt(5),
                "b",
                values.nextInt(5) / 2.0,
                "xs",
                List.of(0, 1, 2),
                "day",
                "9/1/2024");
        Outcome expected = Outcome.of(() -> expr.interpret().apply(row));
        good += expected.error() == null ? 1 : 0;
        for (Function<Object, ?> way : List.of(expr, expr.compile(), v -> xf(v, expr))) {
          assertThat(Outcome.of(() -> way.apply(row)).fingerprint())
              .as(expr::toString)
              .isEqualTo(expected.fingerprint());
        }
      }
    }
    assertThat(good).isGreaterThan(20 * MANY);
  }

  @Test
  void compilingOneShapeStopsMakingClasses() {
    Set<Class<?>> classes = new HashSet<>();
    for (int i = 0; i < 3000; i++) {
      Condition.Compiled fluent = x.get("n").gt(i).compile();
      Function<Object, Object> text = parse("x.n - " + i).compile();
      IntBinaryOperator plus = x.add(y).add(i).compile(IntBinaryOperator.class);
      Measure measure = x.call("length").mul(i).compile(Measure.class);
      assertThat(
              List.of(
                  fluent.test(Map.of("n", 50)),
                  fluent.apply(Map.of("n", 50)),
                  text.apply(Map.of("n", 1)),
                  plus.applyAsInt(1, 2),
                  measure.of("ab")))
          .containsExactly(i < 50, i < 50, 1 - i, 3 + i, 2L * i);
      if (i > MANY) {
        Stream.of(fluent, text, plus, measure)
            .forEach(function -> classes.add(function.getClass()));
      }
    }
    // One for each shape, and one more for each pause that a busy machine makes.
    assertThat(classes).hasSizeBetween(4, 24).allMatch(Class::isHidden);
    assertThat(SerializationTest.copy(x.get("n").gt(7).compile()).test(Map.of("n", 8))).isTrue();
  }

  @Test
  void directUseOverLongListsMakesNoMore() {
    List<Integer> rows = IntStream.range(0, 2 * Program.HOT).boxed().toList();
    long before = 0;
    for (int i = 0; i < 300; i++) {
      before =
          i == 100 ? ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount() : before;
      assertThat(rows.stream().filter(x.bitXor(0).lt(i)).count()).isEqualTo(i);
    }
    assertThat(ManagementFactory.getClassLoadingMXBean().getTotalLoadedClassCount() - before)
        .isLessThan(50);
  }

  @Test
  void oneThatComesAfterAPauseGetsAClassOfItsOwn() throws InterruptedException {
    IntFunction<Class<?>> classOf = n -> x.get("paused").le(n).compile().getClass();
    Map<Class<?>, Long> uses =
        IntStream.range(0, 10 * MANY)
            .mapToObj(classOf)
            .collect(Collectors.groupingBy(c -> c, Collectors.counting()));
    assertThat(uses.values()).anyMatch(count -> count > MANY);
    // Long enough, though a slow machine may have made a pause or two already.
    Thread.sleep(900);
    assertThat(classOf.apply(1)).isNotIn(uses.keySet());
  }

  /** A row that notes whether it was read by the code that its reader's shape shares. */
  public static final class Witness {
    private final Object value;
    private boolean watching;
    private boolean shared;

    Witness(Object value) {
      this.value = value;
    }

    public Object value() {
      if (watching) {
        shared =
            StackWalker.getInstance(StackWalker.Option.SHOW_HIDDEN_FRAMES)
                .walk(all -> all.anyMatch(frame -> frame.getMethodName().equals("runShared")));
      }
      return value;
    }

    boolean isReadByShared(Predicate<Object> test) {
      for (int i = 0; i <= 5000; i++) {
        watching = i == 5000;
        assertThat(test.test(this)).isTrue();
      }
      return shared;
    }
  }

  private static Predicate<Object> last(IntFunction<Condition> rule) {
    Predicate<Object> kept = rule.apply(0).compile();
    for (int i = 1; i <= MANY; i++) {
      kept = rule.apply(i).compile();
    }
    return kept;
  }

  @Test
  void oneThatIsKeptGetsAClassOfItsOwnWhereThatGains() throws InterruptedException {
    Map<Witness, Predicate<Object>> kept = new LinkedHashMap<>();
    kept.put(new Witness(1), last(n -> x.get("value").lt(n)));
    kept.put(new Witness(BigDecimal.ONE), last(n -> x.get("value").le(n)));
    kept.put(new Witness(1), last(n -> x.get("value").mod(n + 1).eq(1)));
    List<Boolean> shared = new ArrayList<>();
    for (int round = 0; round < 2; round++) {
      Thread.sleep(round * 1100L);
      kept.forEach((row, test) -> shared.add(row.isReadByShared(test)));
    }
    assertThat(shared.subList(3, 6)).containsExactly(true, false, false);
  }

  @Test
  void keysWithoutEndAndConstantsAreNotKept() {
    for (int i = 0; i < 20_000; i++) {
      assertThat(xf(Map.of("k" + i, i), x.get("k" + i).add(1))).isEqualTo(i + 1);
    }
    WeakReference<Object> constant = use();
    for (int i = 0; i < 10 && !constant.refersTo(null); i++) {
      System.gc();
    }
    assertThat(constant.refersTo(null)).isTrue();
  }

  private static WeakReference<Object> use() {
    Object constant = new Object();
    for (int i = 0; i < MANY; i++) {
      assertThat(
              x.eq(constant).test(constant)
                  && x.ne(constant).compile().test(i)
                  && xf(i, x.ne(constant)))
          .isTrue();
    }
    return new WeakReference<>(constant);
  }

  @Test
  void theCallersArrayIsNotTheExpressions() {
    String[] parts = {"a", "b"};
    for (int i = 0; i < 2; i++) {
      parts[0] = "a";
      Expr<?> list = listOf((Object[]) parts);
      parts[0] = "changed";
      assertThat(list).hasToString("[\"a\", \"b\"]");
    }
  }
}
