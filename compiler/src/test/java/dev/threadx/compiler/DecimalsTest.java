package dev.threadx.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.threadx.compiler.library.scalar.Scalars;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.number.Decimals;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The quick ways with decimals, beside the JDK's own. */
class DecimalsTest {
  private final Random random = new Random(1);

  @Test
  void aDecimalEqualsTheDoubleThatIsSpeltLikeIt() {
    BigDecimal price = new BigDecimal("19.99");
    Both.text("[x == 19.99, x < 19.99, 19.99 >= x, x in [19.99], x > 19.989999999999995]")
        .warmedOn(price)
        .gives(price, List.of(true, false, true, true, true));
    Both.text("x[0] == x[1]")
        .gives(List.of(0.1, new BigDecimal("0.10")), true)
        .gives(List.of(0.1, new BigDecimal(0.1 + random.nextInt(1))), false)
        .gives(List.of(0x1p70, new BigDecimal(BigInteger.ONE.shiftLeft(70))), true);
    Both.text("[distinct |> count, countBy(x) |> len]")
        .gives(List.of(price, 19.99, new BigDecimal("19.990")), List.of(1L, 1));
  }

  @Test
  void quotientsAreThoseOfDecimal128() {
    for (int i = 0; i < 20_000; i++) {
      BigDecimal a =
          BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(9) - 3);
      BigDecimal b =
          BigDecimal.valueOf(
              ((random.nextBoolean() ? 1 : -1) * (1L + random.nextInt(30))) << random.nextInt(9),
              random.nextInt(9) - 3);
      assertThat(Decimals.div(a, b))
          .as("%s / %s", a, b)
          .isEqualTo(a.divide(b, MathContext.DECIMAL128));
    }
  }

  @Test
  void doublesConvertAndRoundAsTheyAreSpelt() {
    for (int i = 0; i < 50_000; i++) {
      double exact =
          (double) (random.nextLong() >> (14 + random.nextInt(50)))
              / Math.pow(10, random.nextInt(10));
      double value = i % 3 == 0 ? Math.nextUp(exact) : i % 3 == 1 ? exact : Math.nextDown(exact);
      BigDecimal spelt = new BigDecimal(Phrases.shortest(value));
      int digits = random.nextInt(9);
      assertThat(Decimals.of(value)).isEqualTo(spelt);
      assertThat((Object) Scalars.round(value, digits, Budget.NONE))
          .as("%s to %s", value, digits)
          .isEqualTo(spelt.setScale(digits, RoundingMode.HALF_UP).doubleValue());
    }
  }
}
