package dev.threadx.compiler.library.io;

import dev.threadx.compiler.value.error.Fault;
import dev.threadx.spi.Verbatim;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.io.NumberInput;

/**
 * How a reader makes values of numbers.
 *
 * @param exact whether a fraction is a decimal, and not a double
 * @param verbatim whether an unusual spelling is kept
 */
public record Numerals(boolean exact, boolean verbatim) {
  static final Numerals PLAIN = new Numerals(false, false);

  public static Numerals of(Settings settings) {
    return new Numerals(settings.isOn("exact"), settings.isOn("verbatim"));
  }

  /** For a number of JSON with a fraction or an exponent. */
  @Nullable Object fraction(String text, boolean passed) {
    Object value;
    try {
      value = exact ? new BigDecimal(text) : (Object) NumberInput.parseDouble(text, true);
    } catch (NumberFormatException e) {
      throw Fault.of("found the number " + text + ", whose exponent is too large for a decimal");
    }
    return verbatim && passed ? Verbatim.of(value, text, "json") : value;
  }

  /** The one whole number that JSON can spell in two ways. */
  @Nullable Object negativeZero() {
    return verbatim ? Verbatim.of(0, "-0", "json") : (Object) 0;
  }
}
