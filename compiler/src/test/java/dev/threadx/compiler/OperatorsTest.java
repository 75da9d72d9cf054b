package dev.threadx.compiler;

import static dev.threadx.Threadx.x;
import static java.util.Arrays.asList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.EvaluationException;
import dev.threadx.Threadx;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import org.junit.jupiter.api.Test;

class OperatorsTest {
  private static BigDecimal decimal(String text) {
    return new BigDecimal(text);
  }

  @Test
  void wholeNumbersWidenAndNeverWrap() {
    Both.text("x + 1")
        .warmedOn(2)
        .gives(2, 3)
        .gives(5000000000L, 5000000001L)
        .gives(0.5, 1.5)
        .gives(Integer.MAX_VALUE, 2147483648L)
        .gives((byte) 1, 2)
        .gives(1L, 2L)
        .gives(0.5f, 1.5)
        .gives(BigInteger.valueOf(Long.MAX_VALUE), BigInteger.TWO.pow(63))
        .fails(Long.MAX_VALUE)
        .hasMessageContaining("64 bits");
    Both.text("x + 1 - 1").gives(Integer.MAX_VALUE, 2147483647L).gives(5, 5);
    Both.text("[-x, abs(x), x // -1, quot(x, -1)]")
        .gives(Integer.MIN_VALUE, List.of(1L << 31, 1L << 31, 1L << 31, 1L << 31));
    for (String text : List.of("-x", "abs(x)", "x // -1", "quot(x, -1)", "x << 1", "x ** 2")) {
      Both.text(text).fails(Long.MIN_VALUE).hasMessageContaining("overflows");
    }
    Both.text("[(-2) ** x, 0 << 99, -5 >> 99]").gives(63, List.of(Long.MIN_VALUE, 0, -1));
  }

  @Test
  void literalsAreAsNarrowAsTheyCanBe() {
    Both.text(
            "[-2147483648, 2147483648, 5L, -9223372036854775808, 9223372036854775808, 0xff, 1_000, 1e3]")
        .gives(
            null,
            List.of(
                Integer.MIN_VALUE,
                1L << 31,
                5L,
                Long.MIN_VALUE,
                BigInteger.TWO.pow(63),
                255,
                1000,
                1000.0));
    Both.text("[-2 ** 2, 2 ** 3 ** 2, 1 | 2 == 3]").gives(null, List.of(-4, 512, true));
  }

  @Test
  void divisionIsPythons() {
    Both.text("[x / 2, x // 2, x % 2, x % -2, quot(x, 2), rem(x, 2)]")
        .gives(-7, List.of(-3.5, -4, 1, -1, -3, -1))
        .gives(-7.0, List.of(-3.5, -4.0, 1.0, -1.0, -3.0, -1.0))
        .gives(
            decimal("-7"),
            asList(
                decimal("-3.5"),
                decimal("-4"),
                decimal("1"),
                decimal("-1"),
                decimal("-3"),
                decimal("-1")));
    Both.text("[1 // x, 1 % x]").gives(0.1, List.of(9.0, 0.09999999999999995));
    Both.text("x / 3").gives(9007199254740993L * 3, 9007199254740992.0);
    Both.text("x / 9007199254740993").gives(1, 1.1102230246251564e-16);
    Both.text("1 / x")
        .gives(0.0, Double.POSITIVE_INFINITY)
        .fails(0)
        .hasMessageContaining("by zero");
    Both.text("x ** -1").gives(4, 0.25).fails(0).hasMessageContaining("by zero");
    Both.text("1 << x").fails(-1).hasMessageContaining("negative");
  }

  @Test
  void decimalsTakeDoublesByTheirShortestSpelling() {
    Both.text("x + 0.1").gives(decimal("0.2"), decimal("0.3"));
    Both.text("x * 2e23").gives(decimal("1"), decimal("2.0E23"));
    Both.text("x / 3").gives(decimal("1"), decimal("0." + "3".repeat(34)));
    Both.text("x + NaN").fails(decimal("1")).isInstanceOf(EvaluationException.class);
  }

  @Test
  void numbersCompareByExactValue() {
    Both seven = Both.text("x == 7").warmedOn(1);
    List.of(7, 7L, 7.0, 7f, decimal("7.00"), BigInteger.valueOf(7))
        .forEach(n -> seven.gives(n, true));
    seven.gives("7", false).gives(null, false);
    Both.text("[x == 9007199254740992.0, x > 9007199254740992.0]")
        .gives(9007199254740993L, List.of(false, true));
    Both.text("x < 9223372036854775808.0").gives(Long.MAX_VALUE, true);
    Both.text("x < Infinity").gives(decimal("1e999"), true).gives(Double.POSITIVE_INFINITY, false);
    Both.text("x == 0").gives(-0.0, true);
  }

  @Test
  void nanEqualsNothing() {
    Map.of("x < 1.5", false, "x >= 1.5", false, "x == x", false, "!(x < 1.5)", true, "x != x", true)
        .forEach(
            (text, expected) -> {
              Both.text(text).warmedOn(1.0).gives(Double.NaN, expected);
              assertThat(Threadx.parse(text).compile(DoublePredicate.class).test(Double.NaN))
                  .isEqualTo(expected);
            });
    Both.of(x.in(new HashSet<>(Set.of(Double.NaN)))).gives(Double.NaN, false);
    Both.text("[min, max]").gives(new double[] {1, Double.NaN, 2}, List.of(Double.NaN, Double.NaN));
  }

  @Test
  void equalityLooksInside() {
    Both.text("x == {'a': [1, 2]}")
        .gives(Map.of("a", List.of(1.0, 2L)), true)
        .gives(Map.of("a", new int[] {1, 2}), true)
        .gives(Map.of("a", List.of(1)), false);
    Both.text("x == {1: null}")
        .gives(Collections.singletonMap(1.0, null), true)
        .gives(Map.of(), false);
    Both.text("[x == 'MONDAY', 'c' == x]")
        .gives(DayOfWeek.MONDAY, List.of(true, false))
        .gives('c', List.of(false, true));
    Both.text("range(x) == [0, 1]").gives(2, true).gives(3, false);
  }

  @Test
  void inAgreesWithEquality() {
    Both.text("7 in x")
        .gives(List.of(7L), true)
        .gives(new HashSet<>(Set.of(7L)), true)
        .gives(new TreeMap<>(Map.of(7.0, "k")), true)
        .gives(new double[] {7}, true)
        .gives(Set.of("7"), false)
        .fails(7)
        .hasMessageContaining("needs a sequence");
    Both.text("'MONDAY' in x").gives(EnumSet.of(DayOfWeek.MONDAY), true).gives("A MONDAY", true);
    Both.text("x in ['c', 2, null, 'MONDAY', 0.5]")
        .gives('c', true)
        .gives(decimal("2.0"), true)
        .gives(decimal("0.50"), true)
        .gives(null, true)
        .gives(DayOfWeek.MONDAY, true)
        .gives(3, false);
  }

  @Test
  void orderNeedsTwoOfOneKind() {
    Both less = Both.text("x[0] < x[1]");
    less.gives(List.of("a", "b"), true).gives(List.of(LocalDate.EPOCH, LocalDate.MIN), false);
    less.fails(List.of("3", 4)).hasMessageContaining("cannot order the string \"3\" against 4");
    less.fails(asList(1, null)).hasMessageContaining("is null");
    less.fails(List.of(LocalDate.EPOCH, DayOfWeek.MONDAY)).isInstanceOf(EvaluationException.class);
  }

  @Test
  void stringsAndListsJoinAndRepeat() {
    Both.text("x + x * 2").gives("ab", "ababab").gives(List.of(1), List.of(1, 1, 1));
    Both.text("-1 * x").gives("ab", "");
    Both.text("'3' + x").fails(1).hasMessageContaining("joins a string only to a string");
    Both.trusted("'ab' * x").fails(Long.MAX_VALUE).hasMessageContaining("too long");
  }

  @Test
  void whatIsNotReachedCannotFail() {
    Both.text("x ? 1 : 1 // 0").gives(true, 1).fails(false).hasMessageContaining("by zero");
    Both.text("x ?? 'a' * 999999999999").gives(1, 1);
    Both.text("x || 1").gives(true, true).fails(false).hasMessageContaining("true or false");
    Both.text("!x").fails(null).hasMessageContaining("is null");
  }
}
