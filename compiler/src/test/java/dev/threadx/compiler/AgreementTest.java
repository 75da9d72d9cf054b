package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Expr;
import dev.threadx.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.statistics.Statistics;

/**
 * Random expressions give the interpreter's value, class and error, and make its calls into user
 * code in its order, however they are run and whatever ran before.
 */
class AgreementTest {
  private static final int INPUTS = 12;
  private static final int WARMING_CALLS = 1400;

  /** Set the property to look further than the test command does. */
  private static final long OFFSET = Long.getLong("seed", 0);

  private final List<String> log = new ArrayList<>();

  public interface OnInts {
    Object apply(int x, int y);
  }

  public interface OnLongAndInt {
    Object apply(long x, int y);
  }

  public interface OnDoubleAndLong {
    Object apply(double x, long y);
  }

  @Provide
  Arbitrary<Random> randoms() {
    return Arbitraries.randomValue(random -> new Random(random.nextLong() + OFFSET));
  }

  @Property(tries = 350, seed = "1")
  void expressions(@ForAll("randoms") Random random) {
    agreeOnRows(new RandomText(random).overRow(1 + random.nextInt(4)), random);
  }

  @Tag("long")
  @Property(tries = 250, seed = "2")
  void pipelines(@ForAll("randoms") Random random) {
    agreeOnRows(new RandomText(random).pipeline(), random);
  }

  @Property(tries = 250, seed = "3")
  void typedArithmetic(@ForAll("randoms") Random random) {
    Expr<?> expr = prepare(new RandomText(random).overNumbers(1 + random.nextInt(4)));
    List<OnInts> ints = List.of(expr.interpret(OnInts.class), expr.compile(OnInts.class));
    List<OnLongAndInt> longs =
        List.of(expr.interpret(OnLongAndInt.class), expr.compile(OnLongAndInt.class));
    List<OnDoubleAndLong> doubles =
        List.of(expr.interpret(OnDoubleAndLong.class), expr.compile(OnDoubleAndLong.class));
    for (int i = 0; i < 2 * INPUTS; i++) {
      int a = RandomData.INTS[random.nextInt(10)];
      int b = RandomData.INTS[random.nextInt(10)];
      long n = RandomData.LONGS[random.nextInt(10)];
      double d = RandomData.DOUBLES[random.nextInt(10)];
      agree(expr, List.of(a, b), ints, f -> f.apply(a, b));
      agree(expr, List.of(n, b), longs, f -> f.apply(n, b));
      agree(expr, List.of(d, n), doubles, f -> f.apply(d, n));
    }
  }

  /** The lengths are around the widths of vectors, and of the blocks that fast loops work in. */
  @Tag("vectors")
  @Property(tries = 400, seed = "4")
  void primitiveArrays(@ForAll("randoms") Random random) {
    Expr<?> open = prepare(new RandomText(random).numericPipeline());
    RandomData data = new RandomData(random.nextLong(), log);
    Expr<?> expr = open.with("k", data.number());
    List<Function<Object, ?>> ways = List.of(expr.interpret(), expr.compile());
    for (int length :
        new int[] {
          0, 1, 7, 8, 17, 255, 256, 257, 263, 264, 271, 272, 273, 300, 320, 2047, 2049, 4111
        }) {
      Object array = data.array(length);
      agree(expr, array, ways, f -> f.apply(array));
    }
  }

  @Property(tries = 2000, seed = "5")
  void printedTextParsesToAnEqualTree(@ForAll("randoms") Random random) {
    RandomText text = new RandomText(random);
    Expr<?> expr = parse(random.nextBoolean() ? text.overRow(4) : text.pipeline());
    assertThat(parse(expr.toString()).tree()).isEqualTo(expr.tree());
  }

  /** Checks cold; then specialised for a few rows; and then after others have proved that wrong. */
  private void agreeOnRows(String text, Random random) {
    Expr<?> expr = prepare(text);
    Function<Object, ?> compiled = expr.compile();
    List<Function<Object, ?>> ways = List.of(expr.interpret(), compiled, expr, v -> xf(v, expr));
    List<Supplier<Object>> rows =
        random
            .longs(INPUTS)
            .<Supplier<Object>>mapToObj(seed -> () -> new RandomData(seed, log).row())
            .toList();
    List<Supplier<Object>> good = new ArrayList<>(rows);
    good.removeIf(row -> Outcome.of(() -> ways.get(0).apply(row.get())).error() != null);
    int few = Math.min(1 + random.nextInt(4), good.size());
    for (List<Supplier<Object>> diet : List.of(good.subList(0, few), good, good.subList(0, 0))) {
      boolean warmsFirst = diet.size() == few && random.nextInt(3) > 0;
      for (Supplier<Object> row : warmsFirst ? good.subList(0, 0) : rows) {
        agree(expr, row.get(), ways, f -> f.apply(row.get()));
      }
      for (int i = 0; i < WARMING_CALLS && !diet.isEmpty(); i++) {
        Supplier<Object> row = diet.get(i % diet.size());
        log.clear();
        Outcome.of(() -> compiled.apply(row.get())).get();
      }
    }
  }

  /** Long enough for a loop to be specialised in mid-run, with other classes coming after that. */
  @Property(tries = 150, seed = "6")
  void longSequences(@ForAll("randoms") Random random) {
    Expr<?> expr = prepare(new RandomText(random).pipeline());
    List<Function<Object, ?>> ways = List.of(expr.interpret(), expr.compile());
    for (int i = 0; i < 3; i++) {
      long seed = random.nextLong();
      agree(expr, seed, ways, f -> f.apply(new RandomData(seed, log).longRow(WARMING_CALLS)));
    }
  }

  /** The first of the ways is the reference. */
  private <F> void agree(Expr<?> expr, Object input, List<F> ways, Function<F, ?> call) {
    String expected = null;
    for (F way : ways) {
      log.clear();
      Outcome outcome = Outcome.of(() -> call.apply(way));
      // Objects that print their identity are made anew for each way.
      String seen = (outcome.fingerprint() + " after " + log).replaceAll("@\\p{XDigit}+", "");
      if (expected == null) {
        expected = seen;
        Statistics.collect(outcome.error() == null);
      }
      assertThat(seen)
          .as(() -> "way " + ways.indexOf(way) + " of " + expr + " on " + Outcome.describe(input))
          .isEqualTo(expected);
    }
    Statistics.coverage(ran -> ran.check(true).percentage(share -> share > 30));
  }

  private Expr<?> prepare(String text) {
    Function<Object, Object> logged =
        value -> {
          log.add(
              value instanceof Iterable && !(value instanceof List)
                  ? "sequence"
                  : Outcome.describe(value));
          return value;
        };
    Function<Object, Object> stream =
        value -> Stream.of(value, 1).onClose(() -> log.add("close inner"));
    // Half of them run restricted, and so pay for what they do.
    return parse(text, text.length() % 2 == 0 ? Options.trusted() : Options.restricted())
        .with("log", logged)
        .with("stream", stream)
        .with("half", x.div(2).interpret());
  }
}
