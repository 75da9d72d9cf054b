package dev.threadx.bench.work;

import static dev.threadx.Steps.count;
import static dev.threadx.Steps.len;
import static dev.threadx.Steps.map;
import static dev.threadx.Steps.str;
import static dev.threadx.Threadx.condition;
import static dev.threadx.Threadx.parse;
import static dev.threadx.Threadx.x;
import static dev.threadx.Threadx.xf;
import static dev.threadx.Threadx.xl;

import dev.threadx.Condition;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * Runs other expressions and streams on other classes, as an application would have. In a fresh JVM
 * shared code sees one caller, and the JIT makes it look faster than it will be.
 */
public final class BusyJvm {
  private static final int ROUNDS = 40;

  private BusyJvm() {}

  /** Returns a checksum of all that it ran. */
  public static long warm() {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      Object n =
          List.of(i * 9_000_000L, Integer.MAX_VALUE - i, i / 4.0, BigDecimal.valueOf(i)).get(i % 4);
      Map<String, Object> row =
          Map.of("n", n, "s", "s" + i, "l", i % 2 == 0 ? List.of(i) : new ArrayList<>(List.of(i)));
      rows.add(List.of(row, new TreeMap<>(row), new LinkedHashMap<>(row)).get(i % 3));
    }
    List<Condition> conditions =
        List.of(
            condition("x.n * 2 + 1 > 100"),
            condition("(x.none ?? x.s).length() == 3"),
            condition("x.l[0] - 1 < x.n"));
    Function<Object, Object> sum = parse("filter(x.l[-1] % 3 != 0) |> map(x.n) |> sum").compile();
    Function<Object, Object> lazy = parse("map(x.s) |> filter(x != 's1')").compile();
    List<ToIntFunction<Object>> numbers =
        List.of(Object::hashCode, s -> s.toString().length(), s -> 7);
    long checksum = 0;
    for (int round = 0; round < ROUNDS; round++) {
      for (Condition condition : conditions) {
        checksum += rows.stream().filter(condition).count();
      }
      checksum += inPlace(rows, round);
      checksum += sum.apply(rows).hashCode();
      for (Object element : (Iterable<?>) lazy.apply(rows)) {
        checksum += element.hashCode();
      }
      checksum +=
          streams(rows.stream().<Object>map(row -> row.get("s")).toList(), numbers.get(round % 3));
    }
    return checksum;
  }

  /** Other expressions and lambdas in the places where those of {@link InPlace} run. */
  private static long inPlace(List<Map<String, Object>> rows, int round) {
    long checksum = 0;
    for (int i = 0; i + 4 < rows.size(); i++) {
      List<Map<String, Object>> few = rows.subList(i, i + 4);
      int n = round + i;
      checksum +=
          few.stream().filter(x.get("n").ge(n).or(x.get("s").eq("s" + n))).count()
              + few.stream().filter(x.get("s").endsWith("7").negate()).count()
              + few.stream().filter(x.get("l").at(0).mod(n + 1).ne(0)).count()
              + few.stream().filter(row -> row.size() > n).count()
              + few.stream().filter(row -> row.containsKey("k")).count()
              + xf(n, x.add(round), str(), len())
              + xf(few, x.at(0), x.get("s"), len())
              + xl(few, map(x.get("s")), count());
    }
    return checksum;
  }

  private static long streams(List<Object> words, ToIntFunction<Object> number) {
    return words.stream()
            .mapToInt(number)
            .filter(n -> n > 3)
            .map(n -> n / 2)
            .mapToLong(n -> n + 1L)
            .sum()
        + words.stream()
            .mapToInt(number)
            .map(n -> n + 1)
            .filter(n -> n % 3 == 0)
            .mapToObj(n -> n)
            .toList()
            .size()
        + IntStream.range(0, 300).filter(n -> n != 7).mapToLong(n -> 2L * n).max().orElse(0)
        + IntStream.range(0, 300)
            .map(n -> -n)
            .mapToLong(n -> n)
            .limit(200)
            .reduce(0, (a, b) -> a ^ b)
        + words.stream()
            .filter(w -> w.hashCode() % 2 == 0)
            .mapToLong(Object::hashCode)
            .min()
            .orElse(0);
  }
}
