package dev.threadx.compiler;

import static dev.threadx.Threadx.parse;

import dev.threadx.LimitException;
import dev.threadx.Options;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Texts that would take too much time or memory. Its main runs them all, in a small heap. */
final class Excesses {
  private static final Options LOWER =
      Options.restricted().withMaxSteps(200_000).withMaxBuilt(1_000_000);
  private static final String HUGE = "99999999999999999999";
  private static final String DOUBLED = "[1] |> " + "[x, x] |> ".repeat(60);
  private static final String LONG_TEXT = "'a' * 3000000 |> s -> ";

  static final List<String> TEXTS =
      List.of(
          "range(1000000000000) |> count",
          "range(100000) |> flatMap(range(100000)) |> sum",
          "[0] * 100000 |> a -> a |> flatMap(a) |> count",
          "[0] * 100000 |> a -> a |> map(a |> sum) |> sum",
          "[0] * 100000 + [1] |> a -> range(100000) |> map([1] |> flatMap(a) |> filter(x == 1) |> first) |> sum",
          "[0] * 100000 + [1] |> filter(x == 1) |> a -> range(100000) |> map(first(a)) |> sum",
          "[0] * 100000 |> a -> range(100000) |> filter([x] in a) |> count",
          "-1 in range(1000000000000)",
          "len(range(2000000000) |> map(x))",
          "range(1000000000000) == range(1000000000000)",
          "range(1000000000000)[999999999999]",
          "range(1000000000000)[-1]",
          "range(1000000000000)[1:]",
          "range(1000000000000) + [1]",
          "[*range(1000000000000)]",
          "max(*range(1000000000000))",
          "range(1000000000000)",
          "[range(1000000000000)]",
          "str(range(1000000000000))",
          "range(1000000000) |> toList",
          "range(1000000000) |> map(x * 0.5) |> toList",
          "range(1000000000) |> map('ab'[x % 2]) |> toList",
          "range(1000000000) |> map([x]) |> toList",
          "range(1000000000) |> map({}) |> toList",
          "range(1000000000) |> map({a: x}) |> toList",
          "range(1000000000) |> map(range(x)) |> toList",
          "range(1000000000) |> enumerate |> toList",
          "range(1000000000) |> window(100000) |> toList",
          "range(1000000000) |> window(1000000000) |> count",
          "range(1000000000) |> scan('a', x + x) |> count",
          "range(1000000000) |> median",
          "range(1000000000) |> toMap(x, x)",
          "range(1000000000) |> map([x, x]) |> fromEntries",
          "[1] |> except(range(1000000000)) |> count",
          "format(toDecimal('1e999999999'), '0')",
          "range(1000000) |> map(format(x, '0' * 300)) |> toList",
          "matches('a', '(?i)' + r'[\\x{2000}-\\x{FFFF}]' * 500)",
          "'a' * 1000000000",
          "'ab' * 9223372036854775807",
          "[1] * 1000000000",
          "range(100) |> reduce('ab', x + x)",
          "range(100) |> reduce([1], x + x)",
          "range(100) |> reduce('ab', x.concat(x))",
          "range(100) |> reduce('aa', x.replace('a', x))",
          "range(1000) |> map('a' * 1000000) |> toList",
          LONG_TEXT + "range(1000) |> map(s + 'b') |> toList",
          LONG_TEXT + "range(1000) |> map(s[x:]) |> toList",
          LONG_TEXT + "range(1000) |> map(s.toUpperCase()) |> toList",
          LONG_TEXT + "range(1000) |> map(s.toCharArray()) |> toList",
          LONG_TEXT + "s.contains(s[:1000000] + 'b')",
          LONG_TEXT + "s[:1000000] + 'b' in s",
          LONG_TEXT + "s[1:] + 'a' |> t -> range(9000000) |> filter(s == t) |> count",
          LONG_TEXT + "s[1:] + 'a' |> t -> range(9000000) |> filter(s < t) |> count",
          LONG_TEXT + "range(9000000) |> filter(s.startsWith(s)) |> count",
          LONG_TEXT + "s.split('a*a*a*b')",
          LONG_TEXT + "s.split('')",
          LONG_TEXT + "('%1$s' * 1000).formatted(s)",
          LONG_TEXT + "str([s] * 1000)",
          LONG_TEXT + "([s] * 1000).toString()",
          "('ß' * 3000000).toUpperCase()",
          "'a'.repeat(2000000000)",
          "'a'.repeat(*[2000000000])",
          "'%2000000000d'.formatted(1)",
          "'%.2000000000f'.formatted(1.0)",
          DOUBLED + "str",
          DOUBLED + "x == x",
          DOUBLED + "x.hashCode()",
          DOUBLED + "x.toString()",
          DOUBLED + "x.contains(x[0])",
          DOUBLED + "{(x): 1}",
          DOUBLED + "{a: 1}.get(x)",
          DOUBLED + "x in {a: 1}",
          DOUBLED + "{a: x}.entrySet() |> str",
          DOUBLED + "'%s'.formatted(x)",
          "range(1000000) |> reduce([], [x]) |> str",
          "range(1000000) |> reduce([], [x]) |> x == x",
          "range(1000000) |> reduce([], [x]) |> x.hashCode()",
          "range(100000) |> reduce([1], map(x))",
          "range(100000) |> reduce([1], take(5)) |> sum",
          "range(100000) |> reduce([1], a -> [1] |> map(sum(a))) |> sum",
          HUGE + " ** 2000000000",
          HUGE + " << 2000000000",
          "range(100) |> reduce(" + HUGE + ", x * x)",
          HUGE + " ** 20000 |> x.gcd(x // 3 + 1)",
          HUGE + " ** 20000 |> n -> range(1000000) |> filter(n > 1.5) |> count",
          HUGE + " ** 20000 |> n -> range(1000000) |> map(len(str(n))) |> sum",
          "x.decimal.setScale(2000000000)",
          "x.decimal.movePointLeft(2000000000) + 1",
          "x.decimal ** 900000000",
          "x.tiny + 1",
          "round(x.tiny)",
          "toLong('1e999999999')",
          "range(1000000000) |> sortBy(-x)",
          "range(1000000000) |> groupBy(x, stats)",
          "range(1000000000) |> distinct |> count",
          "range(1000000000) |> joining",
          "1 |> iterate(x) |> count",
          "range(20) |> permutations |> count",
          "range(100000) |> a -> a |> join(a, 1, 1) |> count",
          "range(30000) |> map([x, -31 * x]) |> toSet",
          "range(100000) |> reduce([1], distinct) |> count",
          DOUBLED + "toJson",
          DOUBLED + "shape",
          DOUBLED + "walk(x)",
          DOUBLED + "flattenDeep |> count",
          DOUBLED + "select('[*]' * 60)",
          DOUBLED + "[x, x] |> sort",
          DOUBLED + "[x] |> toSet",
          "matches('a', '((a{1000}){1000}){1000}')",
          "range(9000000) |> map(matches('a', str(x) + 'a{999}')) |> count",
          LONG_TEXT + "findAll(s, 'a*b|a')",
          LONG_TEXT + "replaceAll(s, 'a', s)",
          "loopUntil(false, x, 1000000000000)",
          "retry(1 // 0, 1000000000000)",
          "retry(1 // 0, 2, 1000000)",
          "fallback(range(1000000000000) |> count, 1)",
          "range(9999) |> mapConcurrent(9999, x)",
          "range(9) |> mapConcurrent(9, range(9) |> mapConcurrent(64, x))",
          "timeout(range(1000000000000) |> count, 1000000)",
          "x.tiny.toPlainString()",
          "x.day.datesUntil(x.day.plusYears(900000000)) |> count",
          "'[' + '{},' * 3000000 + '{}]' |> json",
          "'a,b\\n' * 1000000 |> s -> range(1000) |> map(s |> csv |> count) |> sum",
          "'\\n' * 5000000 |> s -> range(1000) |> map(s |> jsonLines |> count) |> sum");

  private Excesses() {}

  public static void main(String[] args) {
    Map<String, Object> row =
        Map.of(
            "decimal",
            new BigDecimal("1.5"),
            "tiny",
            new BigDecimal("1e-999999999"),
            "day",
            LocalDate.EPOCH);
    for (String text : TEXTS) {
      // The interpreter builds the same values, so lower limits spare it only time.
      for (Function<Object, ?> way :
          List.of(parse(text, LOWER).interpret(), parse(text).compile())) {
        String outcome = "ended";

        try {
          drain(way.apply(row), 2);
        } catch (RuntimeException | Error e) {
          outcome = e.toString();
        }
        if (!outcome.startsWith(LimitException.class.getName())) {
          System.out.println(text + " gives " + outcome);
        }
      }
    }
    System.out.println("tried " + TEXTS.size());
  }

  private static void drain(Object result, int levels) {
    if (result instanceof Iterable<?> elements && levels > 0) {
      elements.forEach(element -> drain(element, levels - 1));
    }
  }
}
