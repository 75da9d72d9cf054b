package dev.threadx.compiler;

import static dev.threadx.Steps.count;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.parallel;
import static dev.threadx.Steps.sum;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.pipe;
import static dev.threadx.Threadx.x;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.threadx.Expr;
import dev.threadx.Options;
import dev.threadx.Split;
import dev.threadx.TypeOf;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

/** Any pipeline, cut anywhere, gives the sequential result. */
class SplitTest {
  private static final List<String> STAGES =
      List.of(
          "map(x + 1)",
          "filter(x % 2 == 0)",
          "flatMap([x, 1])",
          "map(100 // x)",
          "map(x * 3)",
          "filter(x > 3)",
          "tap(x)",
          "when(false, stop)",
          "take(3)",
          "skip(2)",
          "takeWhile(x != 7)",
          "enumerate |> map(x[0] * x[1])",
          "distinct",
          "dedupAdjacent",
          "sort",
          "(map(-x) |> filter(true))");
  private static final List<String> FOLDS =
      List.of(
          "sum",
          "sum",
          "count",
          "min",
          "max ?? 0",
          "mean",
          "stats",
          "any(x > 8)",
          "all(10 // x > 0)",
          "none(x == 2)",
          "first",
          "last",
          "toList",
          "x",
          "reduce(0, x - y)",
          "sortByDesc(x % 3)",
          "minBy(-x)",
          "takeLast(2)",
          "reverse",
          "joining(',')",
          "partition(x > 2)",
          "countBy(x % 3)",
          "toSet |> toList",
          "single",
          "[count, max]",
          "{a: filter(x > 1) |> sum, b: any(x == 3)}",
          "sum |> x + 1",
          "[first, first]",
          "groupBy(x % 3)");
  private static final List<Number> ODD_ONES =
      Arrays.asList(0, 0.5, Long.MAX_VALUE, Long.MIN_VALUE + 1, Long.MAX_VALUE - 3, null);

  private static <T> T pick(Random random, List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  @Provide
  Arbitrary<Random> randoms() {
    return Arbitraries.randomValue(
        random -> new Random(random.nextLong() + Long.getLong("seed", 0)));
  }

  private static String pipeline(Random random) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(4); i > 0; i--) {
      text.append(pick(random, random.nextInt(3) > 0 ? STAGES.subList(0, 7) : STAGES))
          .append(" |> ");
    }
    return text
        + (random.nextInt(4) == 0
            ? "groupBy(x % 2, %s)"
                .replace("%s", pick(random, STAGES) + " |> " + pick(random, FOLDS))
            : pick(random, FOLDS));
  }

  /** A sum with a huge number and a double may round differently, so no list has both. */
  private static List<Number> numbers(Random random, int size) {
    Number odd = pick(random, ODD_ONES);
    int rarity = Math.max(4, size / 2);
    return IntStream.range(0, size)
        .<Number>mapToObj(
            i ->
                random.nextInt(rarity) > 0
                    ? (Number) (1 + random.nextInt(9))
                    : odd instanceof Long huge && random.nextBoolean() ? (Number) (-huge) : odd)
        .toList();
  }

  /** Where an error is counted from, and which of two comes first, may differ after the merge. */
  private static void assertSame(
      Outcome actual, Outcome expected, String text, List<Number> input) {
    boolean rounds =
        text.matches(".*(mean|stats).*") && input.stream().anyMatch(Long.class::isInstance);
    assertThat(actual.error() == null ? null : actual.error().getClass())
        .as(() -> text + " on " + input + ": " + actual.error() + " for " + expected.error())
        .isEqualTo(expected.error() == null ? null : expected.error().getClass());
    if (!rounds) {
      assertThat(Outcome.describe(actual.value()))
          .as(() -> text + " on " + input)
          .isEqualTo(Outcome.describe(expected.value()));
    }
  }

  private static Split.Partial merged(Split<?> split, List<Number> input, Random random) {
    if (random.nextInt(3) == 0 || (input.size() < 2 && random.nextBoolean())) {
      return SerializationTest.copy(split.piece(random.nextBoolean() ? input : input.iterator()));
    }
    int cut = random.nextInt(input.size() + 1);
    return merged(split, input.subList(0, cut), random)
        .merge(merged(split, input.subList(cut, input.size()), random));
  }

  @Property(tries = 1500, seed = "1")
  void piecesMergeToTheSequentialResult(@ForAll("randoms") Random random) {
    String text = pipeline(random);
    Expr<Object> expr =
        parse(text, random.nextBoolean() ? Options.trusted() : Options.restricted());
    for (int i = 0; i < 4; i++) {
      List<Number> input = numbers(random, random.nextInt(12));
      Split<Object> split = Split.of(expr);
      assertSame(
          Outcome.of(() -> split.finish(merged(split, input, random))),
          Outcome.of(() -> expr.interpret().apply(input)),
          text,
          input);
    }
  }

  @Property(tries = 120, seed = "2")
  void parallelGivesTheSequentialResult(@ForAll("randoms") Random random) {
    String text = pipeline(random);
    List<Number> input = numbers(random, 2048 + random.nextInt(500));
    Expr<?> expr =
        random.nextBoolean() ? parse("parallel |> " + text) : pipe(parallel(), parse(text));
    assertSame(
        Both.of(expr).on(input),
        Outcome.of(() -> parse(text).interpret().apply(input)),
        text,
        input);
  }

  @Test
  void theFoldsThatShouldMergeDo() {
    for (String fold :
        List.of(
            "sum",
            "count",
            "min",
            "max",
            "mean",
            "stats",
            "any(x)",
            "all(x)",
            "toList",
            "[count, map(x) |> sum]")) {
      assertThat(Split.of(parse("filter(x) |> " + fold + " |> str")).folds()).as(fold).isTrue();
      assertThat(Split.of(pipe(map(x), parse("groupBy(x, " + fold + ")"))).folds())
          .as(fold)
          .isTrue();
    }
    assertThat(Split.of(parse("take(3) |> sum")).folds()).isFalse();
  }

  @Test
  void anErrorCountsItsElementFromTheStart() {
    Expr<Object> expr =
        parse(
            "filter(x != 1) |> map(6 // x) |> sum",
            Options.restricted().withInput(new TypeOf<List<Integer>>() {}));
    Split<Object> split = SerializationTest.copy(Split.of(expr));
    Split.Partial last = split.piece(List.of(3, 0));
    assertThat(last.isFinal() && last.failure().isPresent()).isTrue();
    assertThatThrownBy(() -> split.finish(split.piece(List.of(1, 2)).merge(last)))
        .hasMessage(Both.of(expr).on(List.of(1, 2, 3, 0)).error().getMessage());
    Split.Partial foreign = Split.of(count()).piece(List.of());
    assertThatThrownBy(() -> split.finish(foreign)).hasMessageContaining("another pipeline");
    assertThatThrownBy(() -> split.piece(List.of()).merge(foreign))
        .hasMessageContaining("another pipeline");
    assertThatThrownBy(() -> split.finish(last)).hasMessageContaining("has been merged");
    assertThat(split.finish(split.piece(List.of(2)).merge(split.piece(List.of(3))))).isEqualTo(5L);
  }

  @Test
  void aSumInPiecesOverflowsExactlyWhereOnePassDoes() {
    long[] edges = {Long.MIN_VALUE, -1, 0, 1, Long.MAX_VALUE};
    Split<Number> split = Split.of(sum());
    for (int choice = 0; choice < 625; choice++) {
      List<Long> values = new ArrayList<>();
      BigInteger total = BigInteger.ZERO;
      boolean overflows = false;
      for (int digits = choice; values.size() < 4; digits /= edges.length) {
        long value = edges[digits % edges.length];
        values.add(value);
        total = total.add(BigInteger.valueOf(value));
        overflows |= total.bitLength() > 63;
      }
      for (int cut = 0; cut <= 4; cut++) {
        Split.Partial merged =
            split.piece(values.subList(0, cut)).merge(split.piece(values.subList(cut, 4)));
        if (overflows) {
          assertThatThrownBy(() -> split.finish(merged), "%s", values)
              .hasMessageContaining("overflows");
        } else {
          assertThat(split.finish(merged)).as("%s", values).isEqualTo(total.longValue());
        }
      }
    }
  }
}
