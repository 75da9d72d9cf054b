package dev.threadx.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Tables and sorts, beside the JDK's own. The two engines share them, so agreeing would show
 * nothing.
 */
class KeysAndSortsTest {
  private final Random random = new Random(1);

  @Test
  void keysThatCollideAreStillToldApart() {
    List<Object> keys = new ArrayList<>();
    for (int i = 0; i < 1 << 16; i++) {
      keys.add(Integer.toBinaryString(i | 1 << 16).replace("0", "Aa").replace("1", "BB"));
      keys.add(i * ((1L << 17) - 1) * 255);
    }
    Both.trusted("concat(x) |> countBy(x) |> values |> [count, max]")
        .gives(keys, List.of((long) keys.size(), 2L));
  }

  @Test
  void sortsAreStableWithNullLast() {
    List<Function<Integer, Comparable<?>>> kinds =
        List.of(
            n -> n,
            n -> n * -1_000_000_000_000L,
            n -> n / 7.0,
            n -> "customer-" + n,
            n -> "\u0100" + n,
            n -> BigDecimal.valueOf(n, 20).add(BigDecimal.ONE),
            n -> LocalDate.EPOCH.plusDays(n * 997L - 800_000),
            n -> Instant.ofEpochMilli(n * 300L),
            n -> Month.of(n % 12 + 1),
            n -> Duration.ofDays(n));
    for (String sort :
        List.of(
            "sortBy(x[0])",
            "sortByDesc(x[0])",
            "sortBy([x[0], x[1]])",
            "sortByDesc([x[0], x[1]])")) {
      Both whole = Both.text(sort);
      Both first = Both.text(sort + " |> take(7) |> toList");
      for (int round = 0; round < 30; round++) {
        List<List<Object>> rows =
            rows(kinds.get(round % kinds.size()), kinds.get(random.nextInt(kinds.size())));
        Comparator<List<Object>> order = by(0, sort.contains("Desc"));
        List<List<Object>> expected =
            rows.stream()
                .sorted(
                    sort.contains("x[1]")
                        ? order.thenComparing(by(1, sort.contains("Desc")))
                        : order)
                .toList();
        assertThat(whole.compiled().apply(rows)).as(sort).isEqualTo(expected);
        assertThat(first.compiled().apply(rows)).as(sort).isEqualTo(expected.subList(0, 7));
        first.on(rows);
      }
    }
  }

  private List<List<Object>> rows(
      Function<Integer, Comparable<?>> a, Function<Integer, Comparable<?>> b) {
    int range = random.nextBoolean() ? 3 : 2000;
    int odds = random.nextBoolean() ? 20 : Integer.MAX_VALUE;
    return IntStream.range(0, 7 + random.nextInt(900))
        .mapToObj(
            i ->
                Arrays.<Object>asList(
                    random.nextInt(odds) == 0 ? null : a.apply(random.nextInt(range)),
                    b.apply(random.nextInt(50)),
                    i))
        .toList();
  }

  @SuppressWarnings("unchecked")
  private static Comparator<List<Object>> by(int part, boolean falling) {
    Comparator<Comparable<Object>> order =
        falling ? Comparator.reverseOrder() : Comparator.naturalOrder();
    return Comparator.comparing(
        row -> (Comparable<Object>) row.get(part), Comparator.nullsLast(order));
  }
}
