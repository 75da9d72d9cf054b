package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.Expr;
import dev.threadx.Options;
import java.math.BigDecimal;
import java.time.Month;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** {@code in} on large sets, in a condition that is called once for each row. */
class MembershipTest {
  private static final int SIZE = 200_000;

  private static Set<Object> evens(int count) {
    return LongStream.range(0, count)
        .mapToObj(n -> 2 * n)
        .collect(Collectors.toCollection(HashSet::new));
  }

  /** If each miss went through the set, this would take 10^10 comparisons. */
  @Test
  void aMissDoesNotGoThroughTheSet() {
    Set<Object> ids = evens(SIZE);
    for (Options options : List.of(Options.trusted(), Options.restricted())) {
      Expr<?> expr = parse("x in $ids", options).with("ids", ids);
      for (Function<Object, ?> way : List.of(expr.interpret(), expr.compile())) {
        assertThat(IntStream.range(0, SIZE / 2).filter(n -> way.apply(n).equals(true)).count())
            .isEqualTo(SIZE / 4);
      }
    }
  }

  @Test
  void everyChangeIsSeenAtOnce() {
    Set<Object> ids = evens(100);
    Both both = Both.of(parse("x in $ids").with("ids", ids));
    for (Object seven : List.of(7L, 7.0, new BigDecimal("7.000"), (short) 7)) {
      both.warmedOn(7).gives(7, false);
      ids.remove(0L);
      ids.add(seven);
      both.gives(7, true).gives(0, false).warmedOn(7);
      ids.remove(seven);
      ids.add(0L);
      both.gives(7, false).gives(0, true);
    }
  }

  @Test
  void anEnumIsItsNameButNoOtherEnum() {
    Both.of(parse("x in $days").with("days", new HashSet<>(EnumSet.allOf(Month.class))))
        .warmedOn("x")
        .gives("MAY", true)
        .gives(Month.MAY, true)
        .gives(Modal.MAY, false);
  }

  @Test
  void threadsShareOneCondition() {
    Function<Object, ?> holds = parse("x in $ids").with("ids", evens(20)).compile();
    assertThat(
            IntStream.range(0, 400_000)
                .parallel()
                .filter(n -> holds.apply(n % 80).equals(true))
                .count())
        .isEqualTo(100_000);
  }

  enum Modal {
    MAY
  }
}
