package dev.threadx.compiler.value.number;

import dev.threadx.compiler.value.budget.Digits;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * A decimal that many others are compared with. Two of one scale compare far quicker than others.
 */
public final class Threshold {
  private static final int SCALES = 9;

  private final BigDecimal[] byScale = new BigDecimal[SCALES];
  private final BigDecimal value;

  public Threshold(BigDecimal value) {
    this.value = value;
    Arrays.setAll(
        byScale,
        scale -> scale > value.scale() && !Digits.isLong(value) ? value.setScale(scale) : value);
  }

  /** Below, at or above zero, as the other is below, at or above this. */
  public int order(BigDecimal other) {
    int scale = other.scale();
    return other.compareTo(scale >= 0 && scale < byScale.length ? byScale[scale] : value);
  }
}
